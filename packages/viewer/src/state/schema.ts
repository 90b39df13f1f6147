// Every setting's default and limits. A link stores only what differs from the defaults, so changing a
// default needs a new link version, whose migration fills in the old one.

import { type MaterialName, type MaterialPreset, materials } from '@eyespace/core-as';
import { choice, type Field, flag, integer, list, real, record, text, triple } from './fields.js';
import { STARTING_POINTS } from './shader-sources.js';
import type {
  LightState,
  MaterialState,
  ModelState,
  SetUp,
  Shading,
  Sides,
  SurfaceState,
  Triple,
  ViewerState,
} from './state.js';

export const MAX_LIGHTS: number = 8;
export const MAX_INSTANCES: number = 200_000;
export const MAX_CURVE_POINTS: number = 8;
export const MAX_SOURCE_LENGTH: number = 4000;
/** How far from the origin anything may be put. */
const REACH: number = 1000;

export const MATERIAL_NAMES: MaterialName[] = Object.keys(materials) as MaterialName[];

const place = (initial: Triple): Field<Triple> => triple(initial, -REACH, REACH);
const color = (initial: Triple): Field<Triple> => triple(initial, 0, 1);

function surface(
  segments: number,
  levels: number,
  points: number = 512,
  reach: number = REACH,
): { [K in keyof SurfaceState]: Field<SurfaceState[K]> } {
  return {
    method: choice('grid', 'subdivision', 'adaptive'),
    segments: integer(segments, 1, 128),
    levels: integer(levels, 0, 6),
    tolerance: real(0.5, 0.05, 20),
    edits: list(
      record({ point: integer(0, 0, points - 1), position: triple([0, 0, 0], -reach, reach) }),
      [],
      0,
      512,
    ),
  };
}

function setUp(shading: Shading): Field<SetUp> {
  return record({
    shading: {
      ...choice(
        'flat',
        'gouraud-cpu',
        'gouraud-gpu',
        'phong',
        'toon',
        'custom-vertex',
        'custom-fragment',
        'normals',
        'depth',
        'path-traced',
      ),
      initial: shading,
    },
    model: choice('blinn', 'phong'),
    viewer: choice('local', 'distant'),
    ambient: flag(true),
    diffuse: flag(true),
    specular: flag(true),
    normalMatrix: choice('inverse-transpose', 'model-view'),
    bounces: integer(8, 0, 16),
    denoise: flag(false),
    perspectiveCorrect: flag(true),
  });
}

function material({ ambient, diffuse, specular, shininess }: MaterialPreset): Field<MaterialState> {
  return record({
    ambient: color(ambient),
    diffuse: color(diffuse),
    specular: color(specular),
    emissive: color([0, 0, 0]),
    shininess: real(shininess, 0, 1000),
    opacity: real(1, 0, 1),
  });
}

function sides(half: number): Field<Sides> {
  return record({
    left: real(-half, -REACH, REACH),
    right: real(half, -REACH, REACH),
    bottom: real(-half, -REACH, REACH),
    top: real(half, -REACH, REACH),
  });
}

export const LIGHT: Field<LightState> = record({
  on: flag(true),
  type: choice('point', 'directional', 'spot'),
  space: choice('world', 'camera', 'object'),
  position: place([2.5, 2.5, 2.5]),
  direction: place([-1, -1, -1]),
  intensity: real(1, 0, 20),
  ambient: color([0, 0, 0]),
  diffuse: color([1, 1, 1]),
  specular: color([1, 1, 1]),
  attenuation: triple([1, 0, 0], 0, 10),
  cutoffDegrees: real(25, 0, 180),
  exponent: real(8, 0, 128),
});

/** A warm key, a cool fill that follows the camera, and a rim light from behind. */
const STUDIO_LIGHTS: LightState[] = [
  { ...LIGHT.initial, position: [-1.5, 2.6, 3.6], diffuse: [1, 0.96, 0.9] },
  {
    ...LIGHT.initial,
    type: 'directional',
    space: 'camera',
    direction: [-0.9, 0.15, -0.45],
    intensity: 0.4,
    diffuse: [0.75, 0.85, 1],
    specular: [0.75, 0.85, 1],
  },
  { ...LIGHT.initial, type: 'directional', direction: [-0.3, -0.6, 0.9], intensity: 0.6 },
];

export const SCHEMA: Field<ViewerState> = record<ViewerState>({
  backend: choice('wasm', 'ts'),
  theme: choice('auto', 'light', 'dark'),
  preset: choice(
    'none',
    'gouraud-highlights',
    'phong-blinn',
    'normal-matrix',
    'dolly-zoom',
    'z-fighting',
    'frustum-to-cube',
    'one-vertex',
    'one-pixel',
    'near-plane',
    'perspective-correction',
    'your-shader',
    'de-casteljau',
    'control-net',
    'adaptive',
    'skinning',
    'spotlights',
    'rendering-equation',
    'wasm-ts',
  ),

  scene: choice(
    'teapot',
    'patch',
    'curve',
    'sphere',
    'cube',
    'triangle',
    'field',
    'box',
    'arm',
    'model',
  ),
  teapot: record(surface(32, 2)),
  patch: record(surface(24, 2)),
  model: record<ModelState>({
    ...surface(16, 2, 2 ** 31, 1e30),
    up: choice('y', 'z', 'x'),
    flipNormals: flag(false),
    creaseDegrees: real(30, 0, 180),
    ownMaterials: flag(true),
    textures: flag(true),
  }),
  curve: record({
    points: list(
      place([0, 0, 0]),
      [
        [-3, -1, 0.5],
        [-2, 2.2, -0.5],
        [1.6, 2.4, -0.5],
        [3, -1, 0.5],
      ],
      2,
      MAX_CURVE_POINTS,
    ),
    t: real(0.4, 0, 1),
  }),
  sphere: record({
    level: integer(4, 0, 7),
    base: choice('tetrahedron', 'octahedron', 'icosahedron'),
  }),
  field: record({
    count: integer(3000, 1, MAX_INSTANCES),
    playing: flag(true),
    time: real(0, 0, 1e7),
  }),
  animation: record({
    clip: integer(-1, -1, 2 ** 31),
    playing: flag(false),
    time: real(0, 0, 1e7),
  }),
  transform: record({
    translation: place([0, 0, 0]),
    rotationDegrees: triple([0, 0, 0], -360, 360),
    scale: triple([1, 1, 1], -100, 100),
  }),
  overlays: record({
    wireframe: flag(false),
    normals: flag(false),
    controlNet: flag(false),
    lights: flag(false),
    grid: flag(true),
    ground: flag(false),
    joints: flag(false),
    weights: flag(false),
    checker: flag(false),
  }),

  setUp: setUp('gouraud-cpu'),
  compare: record({
    on: flag(false),
    split: real(0.5, 0, 1),
    setUp: setUp('flat'),
    material: choice('same', ...MATERIAL_NAMES),
    shininessFactor: real(1, 0.1, 10),
  }),
  shader: record({ source: text(STARTING_POINTS.Blinn, MAX_SOURCE_LENGTH) }),
  ambient: color([0.35, 0.35, 0.35]),
  lights: list(LIGHT, STUDIO_LIGHTS, 0, MAX_LIGHTS),
  material: material(materials.gold),
  backFaces: choice('two-sided', 'back-material', 'one-sided', 'culled'),
  backMaterial: material(materials.ruby),

  camera: record({
    eye: place([2.5, 4, 10]),
    target: place([0, 0, 0]),
    up: place([0, 1, 0]),
    projection: choice('perspective', 'frustum', 'ortho'),
    fovyDegrees: real(35, 1, 170),
    matchView: flag(true),
    aspect: real(1, 0.1, 10),
    frustum: sides(0.9),
    ortho: sides(3.5),
    near: real(3, 1e-6, 2 * REACH),
    far: real(22, 1e-3, 4 * REACH),
  }),
  outside: record({
    on: flag(false),
    morph: real(0, 0, 2),
    yawDegrees: real(95, -180, 180),
    pitchDegrees: real(20, -89, 89),
    zoom: real(1, 0.1, 20),
  }),
  inspect: record({
    matrices: flag(false),
    timing: flag(false),
    continuous: flag(false),
    vertex: integer(-1, -1, 2 ** 31),
    light: integer(0, 0, MAX_LIGHTS - 1),
    joint: integer(0, 0, 2 ** 31),
    pixel: record({ on: flag(false), x: real(0, -100, 100), y: real(0, -1, 1) }),
  }),
});

export const DEFAULT_STATE: ViewerState = SCHEMA.initial;
