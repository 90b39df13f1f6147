import { materials } from '@eyespace/core-as';
import { zoom } from './camera-moves.js';
import { DEFAULT_STATE } from './schema.js';
import type { CameraState, PartialState, PresetName, ViewerState } from './state.js';
import { merge } from './store.js';

export interface Preset {
  title: string;
  /** One sentence. */
  explanation: string;
  /** The controls to show beside it. */
  knobs: string[];
  /** What differs from the defaults. */
  state: PartialState;
}

const BLUE: PartialState['material'] = {
  ambient: [0.1, 0.2, 0.45],
  diffuse: [0.12, 0.3, 0.7],
  specular: [0.9, 0.9, 0.9],
  shininess: 120,
};
const CHALK: PartialState['material'] = {
  ambient: [0.3, 0.3, 0.32],
  diffuse: [0.72, 0.72, 0.75],
  specular: [0.3, 0.3, 0.3],
  shininess: 40,
};
const HEAD_ON: PartialState['camera'] = { eye: [0, 0.3, 9], target: [0, 0.3, 0] };

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  'gouraud-highlights': {
    title: 'Why Gouraud loses highlights',
    explanation:
      'Gouraud shading lights only the vertices and blends between them, so a highlight that falls inside a triangle is never seen.',
    knobs: ['sphere.level', 'material.shininess', 'overlays.wireframe'],
    state: {
      scene: 'sphere',
      sphere: { level: 2, base: 'octahedron' },
      overlays: { wireframe: true },
      material: { ...BLUE, shininess: 220 },
      lights: [{ position: [0, 5.5, 12] }],
      compare: { on: true, setUp: { shading: 'phong' } },
      transform: { rotationDegrees: [0, 11.25, 0] },
      camera: HEAD_ON,
    },
  },
  'phong-blinn': {
    title: 'Phong against Blinn',
    explanation:
      "At the same shininess Blinn's highlight is wider, because the angle from n to h is about half of that from r to v, so it needs about four times the exponent to match.",
    knobs: ['material.shininess', 'compare.shininessFactor'],
    state: {
      scene: 'sphere',
      sphere: { level: 5 },
      material: { ...BLUE, shininess: 14, specular: [0.55, 0.55, 0.5] },
      lights: [{ position: [0, 6, 9] }],
      setUp: { shading: 'phong', model: 'phong' },
      compare: { on: true, setUp: { shading: 'phong', model: 'blinn' } },
      camera: HEAD_ON,
    },
  },
  'normal-matrix': {
    title: 'Wrong normal matrix',
    explanation:
      'Under an uneven scale the model-view matrix tips normals off the perpendicular, as on the right; only its inverse transpose keeps them square to the surface.',
    knobs: ['transform.scale', 'overlays.normals'],
    state: {
      scene: 'sphere',
      sphere: { level: 3, base: 'octahedron' },
      transform: { scale: [1.6, 0.5, 1] },
      overlays: { normals: true },
      material: materials.jade,
      lights: [{ type: 'directional', direction: [0, -1, -0.35], intensity: 0.9 }],
      setUp: { shading: 'phong' },
      compare: { on: true, setUp: { shading: 'phong', normalMatrix: 'model-view' } },
      camera: { eye: [0, 2, 11] },
    },
  },
  'dolly-zoom': {
    title: 'Dolly zoom',
    explanation:
      'Drag the slider: the camera backs away as its lens narrows, so the teapot keeps its size while the perspective drains out of it.',
    knobs: ['dolly', 'outside.on'],
    state: {
      material: materials.copper,
      setUp: { shading: 'phong' },
      teapot: { segments: 12 },
      camera: { fovyDegrees: 85, eye: [2.6, 1.6, 3.6], target: [0.6, 0, 0], near: 0.4, far: 14 },
    },
  },
  'z-fighting': {
    title: 'Z-fighting',
    explanation:
      "A near plane this close spends almost the whole depth buffer just in front of the eye, so the teapot's red inside and its outside get the same depth.",
    knobs: ['nearExponent'],
    state: {
      material: materials.pearl,
      backFaces: 'back-material',
      overlays: { grid: false },
      teapot: { segments: 12 },
      camera: { near: 2e-6 },
    },
  },
  'frustum-to-cube': {
    title: 'From the frustum to the cube',
    explanation:
      'The view matrix carries the camera to the origin, and the projection then warps its frustum into a cube, outside which everything is clipped.',
    knobs: ['outside.morph', 'camera.near', 'camera.far'],
    state: {
      outside: { on: true, yawDegrees: 55, pitchDegrees: 28 },
      teapot: { segments: 12 },
      backFaces: 'back-material',
      overlays: { grid: false },
      camera: { eye: [-3, 3, 7], fovyDegrees: 46, near: 4, far: 9 },
    },
  },
  'one-vertex': {
    title: "One vertex's journey",
    explanation:
      'Click any vertex to follow it from object space to the window, and to see the vectors and terms that give it its colour.',
    knobs: ['setUp.model', 'inspect.light'],
    state: {
      teapot: { segments: 6 },
      overlays: { wireframe: true, lights: true },
      material: BLUE,
      lights: [{ position: [-2.4, 1.9, 2.6] }],
      inspect: { vertex: 267 },
    },
  },
  'one-pixel': {
    title: "One pixel's journey",
    explanation:
      'Click any pixel to see the triangles under it, how it weighs the corners of the nearest, and the colour that comes of that.',
    knobs: ['setUp.shading', 'teapot.segments'],
    state: {
      teapot: { segments: 10 },
      material: { ...BLUE, shininess: 60 },
      camera: { eye: [2.4, 3.5, 9], target: [0.2, 0, 0] },
      overlays: { grid: false },
      lights: [{ position: [-2.4, 3.5, 6] }],
      inspect: { pixel: { on: true, x: -0.18, y: -0.01 } },
    },
  },
  'near-plane': {
    title: 'A triangle cut by the near plane',
    explanation:
      'The red corner is behind the eye, where dividing by w would throw it to the wrong side, so the triangle is first cut in clip space and only what is left is divided.',
    knobs: ['camera.near', 'outside.morph'],
    state: {
      scene: 'triangle',
      transform: { rotationDegrees: [-90, 0, 0], scale: [0.75, 2, 1], translation: [0, -0.3, 0] },
      overlays: { grid: false },
      ambient: [0.6, 0.6, 0.6],
      lights: [{ type: 'directional', direction: [0, -1, 0], intensity: 0.4, specular: [0, 0, 0] }],
      outside: { on: true, yawDegrees: 80, pitchDegrees: 42, zoom: 1.1 },
      camera: { eye: [0, 0.9, 2.6], target: [0, -0.3, -1], fovyDegrees: 40, near: 2.6, far: 8 },
      inspect: { pixel: { on: true, x: 0.05, y: -0.405 } },
    },
  },
  'perspective-correction': {
    title: 'Why interpolation divides by w',
    explanation:
      'Equal steps across the screen are unequal steps across a receding face, so without the correction, as on the right, the squares bend at the edge between its two triangles.',
    knobs: ['compare.setUp.perspectiveCorrect', 'overlays.wireframe', 'dolly'],
    state: {
      scene: 'cube',
      material: CHALK,
      overlays: { checker: true, grid: false },
      setUp: { shading: 'phong' },
      compare: { on: true, setUp: { shading: 'phong', perspectiveCorrect: false } },
      lights: [{ position: [5, 7, 5], intensity: 1.5 }],
      camera: { eye: [3.9, 3.1, 3.9], target: [0, -0.3, 0], fovyDegrees: 58, near: 1, far: 12 },
    },
  },
  'your-shader': {
    title: 'Write the lighting yourself',
    explanation:
      'The left side is lit by the function in the editor and the right by the built-in one: they start out the same, so change a line and see how far they part.',
    knobs: ['setUp.shading', 'material.shininess'],
    state: {
      teapot: { segments: 12 },
      material: { ...BLUE, shininess: 60 },
      overlays: { grid: false },
      lights: [{ position: [1.5, 4, 7] }],
      setUp: { shading: 'custom-fragment' },
      compare: { on: true, setUp: { shading: 'phong' } },
    },
  },
  'de-casteljau': {
    title: "De Casteljau's construction",
    explanation:
      'Divide each leg of the control polygon at t, join those points and repeat: the last one lies on the curve, and the last leg is its tangent.',
    knobs: ['curve.t', 'degree'],
    state: { scene: 'curve', material: CHALK, camera: { eye: [0, 2, 11], target: [0, 0.4, 0] } },
  },
  'control-net': {
    title: 'A patch and its control net',
    explanation:
      'Drag any of the sixteen points, and raise the level to watch repeated halving close in on the surface.',
    knobs: ['patch.levels', 'overlays.wireframe'],
    state: {
      scene: 'patch',
      patch: { method: 'subdivision' },
      overlays: { controlNet: true, wireframe: true },
      material: materials.turquoise,
      backFaces: 'back-material',
    },
  },
  adaptive: {
    title: 'Only the triangles that the view needs',
    explanation:
      'Move the camera: each patch is cut just finely enough to stay within the tolerance on the screen, and from outside you can see that what is out of view gets almost nothing.',
    knobs: ['teapot.tolerance', 'overlays.wireframe', 'outside.on'],
    state: {
      teapot: { method: 'adaptive', tolerance: 2 },
      material: CHALK,
      setUp: { shading: 'phong' },
      overlays: { wireframe: true, grid: false },
      outside: { on: true, yawDegrees: 0, pitchDegrees: 24, zoom: 1.3 },
      camera: { eye: [2.6, 1.2, 6], target: [2.5, 0.15, 0], fovyDegrees: 20, near: 3.5, far: 8.5 },
    },
  },
  skinning: {
    title: 'Joints and their weights',
    explanation:
      "Each joint's matrix is its parent's times its own, and each vertex follows its joints in the proportions that its colour shows: choose Twist to see such a blend collapse.",
    knobs: ['overlays.weights', 'overlays.wireframe'],
    state: {
      scene: 'arm',
      animation: { clip: 0, playing: true },
      overlays: { joints: true, weights: true },
      inspect: { joint: 1 },
      material: CHALK,
      camera: { eye: [1.2, 2.2, 9.5], target: [0, 0.6, 0] },
    },
  },
  spotlights: {
    title: 'Three spotlights',
    explanation:
      'Light adds, so red, green and blue cones make white where they meet: drag a lamp to move it, or the small dot to aim it.',
    knobs: ['light.cutoffDegrees', 'light.exponent'],
    state: {
      setUp: { shading: 'phong' },
      teapot: { segments: 12 },
      material: CHALK,
      overlays: { lights: true },
      camera: { eye: [2.8, 5, 13.5], target: [0.4, 0.5, 0], far: 26 },
      lights: [
        {
          type: 'spot',
          position: [-2.6, 2.2, 4],
          direction: [2.4, -2, -2.4],
          diffuse: [1, 0.1, 0.1],
          specular: [1, 0.1, 0.1],
          intensity: 1.4,
          cutoffDegrees: 20,
        },
        {
          type: 'spot',
          position: [0.5, 3.2, 4],
          direction: [-0.1, -2.5, -2.4],
          diffuse: [0.1, 1, 0.1],
          specular: [0.1, 1, 0.1],
          intensity: 1.2,
          cutoffDegrees: 20,
        },
        {
          type: 'spot',
          position: [3.8, 2, 3.6],
          direction: [-2.9, -2, -2],
          diffuse: [0.1, 0.2, 1],
          specular: [0.1, 0.2, 1],
          intensity: 1.6,
          cutoffDegrees: 20,
        },
      ],
    },
  },
  'rendering-equation': {
    title: 'What local lighting leaves out',
    explanation:
      'Phong lights each point as if nothing else were there, while the path tracer follows light from surface to surface, which brings shadows, reflections and the colour of the walls.',
    knobs: ['compare.setUp.bounces', 'compare.setUp.denoise', 'backend'],
    state: {
      scene: 'box',
      teapot: { segments: 12 },
      overlays: { grid: false },
      material: {
        ambient: [0.6, 0.6, 0.6],
        diffuse: [0.6, 0.6, 0.6],
        specular: [0.35, 0.35, 0.35],
        shininess: 240,
      },
      ambient: [0.15, 0.15, 0.15],
      lights: [{ position: [-1.2, 4.4, 7], intensity: 0.75 }],
      setUp: { shading: 'phong' },
      compare: { on: true, setUp: { shading: 'path-traced', denoise: true } },
      camera: { eye: [0.2, 2.6, 16.5], target: [0.2, 1.5, 0], far: 30 },
    },
  },
  'wasm-ts': {
    title: 'WebAssembly against TypeScript',
    explanation:
      'In every frame both cores move and turn the gems, cull and sort them, and take their matrices to eye space, and the graph shows what each stage costs.',
    knobs: ['field.count', 'field.playing'],
    state: {
      scene: 'field',
      field: { count: 20_000 },
      setUp: { shading: 'gouraud-gpu' },
      overlays: { grid: false },
      inspect: { timing: true },
    },
  },
};

/** A preset, or the opening scene. The theme, the back end and the learner's own shader stay as they are. */
export function presetState(name: ViewerState['preset'], current: ViewerState): ViewerState {
  const change = {
    ...(name === 'none' ? {} : PRESETS[name].state),
    preset: name,
    theme: current.theme,
    backend: current.backend,
    model: current.model,
    shader: current.shader,
  };
  return merge(DEFAULT_STATE, change, { clamps: false, faults: [] });
}

/** Scenes are framed for a view that is at least this wide for its height. */
const FRAMED_ASPECT: number = 1.15;

/** What a narrower stage needs. The outside view is about the clipping planes, which zooming would move. */
export function framedCamera(
  { camera, outside }: ViewerState,
  aspect: number,
): PartialState<CameraState> {
  return aspect >= FRAMED_ASPECT || outside.on ? {} : zoom(camera, FRAMED_ASPECT / aspect);
}
