// Everything that the viewer shows, as plain data. Panels write it, the renderer reads it, and a link
// is its encoding. Limits and defaults are in schema.ts.

import type { MaterialName, SphereBase } from '@eyespace/core-as';

/** x y z, or red, green and blue. */
export type Triple = readonly [number, number, number];

/** `'box'` has the teapot in it, and `'model'` is whatever was last opened. */
export type SceneName =
  'teapot' | 'patch' | 'curve' | 'sphere' | 'cube' | 'triangle' | 'field' | 'box' | 'arm' | 'model';

/** Which points are lit, and by what; or a view of something other than light. The custom ones run `shader.source`. */
export type Shading =
  | 'flat'
  | 'gouraud-cpu'
  | 'gouraud-gpu'
  | 'phong'
  | 'toon'
  | 'custom-vertex'
  | 'custom-fragment'
  | 'normals'
  | 'depth'
  | 'path-traced';

/** The revealing cases that `showPreset` opens. */
export type PresetName =
  | 'gouraud-highlights'
  | 'phong-blinn'
  | 'normal-matrix'
  | 'dolly-zoom'
  | 'z-fighting'
  | 'frustum-to-cube'
  | 'one-vertex'
  | 'one-pixel'
  | 'near-plane'
  | 'perspective-correction'
  | 'your-shader'
  | 'de-casteljau'
  | 'control-net'
  | 'adaptive'
  | 'skinning'
  | 'spotlights'
  | 'rendering-equation'
  | 'wasm-ts';

/** Bézier patches, and how they become triangles. */
export interface SurfaceState {
  readonly method: 'grid' | 'subdivision' | 'adaptive';
  readonly segments: number;
  readonly levels: number;
  /** For the adaptive method: how far the mesh may be from the surface, in CSS pixels. */
  readonly tolerance: number;
  /** Control points that were moved. Points that coincide share the lowest of their numbers. */
  readonly edits: readonly { readonly point: number; readonly position: Triple }[];
}

/** How an opened model is shown. The settings of a surface apply if it has patches. */
export interface ModelState extends SurfaceState {
  readonly up: 'x' | 'y' | 'z';
  readonly flipNormals: boolean;
  /** Where the file has no normals, the steepest bend that is still smooth. */
  readonly creaseDegrees: number;
  /** Whether the file's materials and colours take the place of the state's material. */
  readonly ownMaterials: boolean;
  /** Whether its own materials have their textures. */
  readonly textures: boolean;
}

/** One side of the divider. */
export interface SetUp {
  readonly shading: Shading;
  readonly model: 'blinn' | 'phong';
  readonly viewer: 'local' | 'distant';
  readonly ambient: boolean;
  readonly diffuse: boolean;
  readonly specular: boolean;
  /** `'model-view'` is the classic mistake. */
  readonly normalMatrix: 'inverse-transpose' | 'model-view';
  /** For path tracing, how often light may pass from one surface to another: 0 is direct light alone. */
  readonly bounces: number;
  /** Whether a path-traced picture is smoothed. */
  readonly denoise: boolean;
  /** Without it, colours, normals and texture coordinates are interpolated straight across the screen. */
  readonly perspectiveCorrect: boolean;
}

/** One of up to eight lights. */
export interface LightState {
  readonly on: boolean;
  readonly type: 'directional' | 'point' | 'spot';
  /** What the light is fixed to, and so the space of its position and direction. */
  readonly space: 'world' | 'camera' | 'object';
  readonly position: Triple;
  /** The way the light travels. */
  readonly direction: Triple;
  /** Multiplies the three colours. */
  readonly intensity: number;
  readonly ambient: Triple;
  readonly diffuse: Triple;
  readonly specular: Triple;
  readonly attenuation: Triple;
  readonly cutoffDegrees: number;
  readonly exponent: number;
}

/** The core's material, with every field given and each colour from 0 to 1. */
export interface MaterialState {
  readonly ambient: Triple;
  readonly diffuse: Triple;
  readonly specular: Triple;
  readonly emissive: Triple;
  readonly shininess: number;
  readonly opacity: number;
}

/** The sides of a view volume, at the near plane. */
export interface Sides {
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
}

/** The arguments of `lookAt`, and of whichever projection is chosen. */
export interface CameraState {
  readonly eye: Triple;
  readonly target: Triple;
  readonly up: Triple;
  readonly projection: 'perspective' | 'frustum' | 'ortho';
  readonly fovyDegrees: number;
  /** Whether the view's shape takes the place of `aspect`, and multiplies `left` and `right`. */
  readonly matchView: boolean;
  readonly aspect: number;
  readonly frustum: Sides;
  readonly ortho: Sides;
  readonly near: number;
  readonly far: number;
}

/** The whole state of a viewer. Unlike the core's, its angles are in degrees, and say so. */
export interface ViewerState {
  readonly backend: 'wasm' | 'ts';
  readonly theme: 'auto' | 'light' | 'dark';
  /** Whose explanation is shown. */
  readonly preset: PresetName | 'none';

  readonly scene: SceneName;
  readonly teapot: SurfaceState;
  readonly patch: SurfaceState;
  readonly model: ModelState;
  readonly curve: { readonly points: readonly Triple[]; readonly t: number };
  readonly sphere: { readonly level: number; readonly base: SphereBase };
  /** `time` is in seconds, and is brought up to date when the field is paused. */
  readonly field: { readonly count: number; readonly playing: boolean; readonly time: number };
  /** Of the arm, or of a model. `clip` is an animation's number, or −1 for the stored pose. `time` is as the field's. */
  readonly animation: { readonly clip: number; readonly playing: boolean; readonly time: number };
  readonly transform: {
    readonly translation: Triple;
    readonly rotationDegrees: Triple;
    readonly scale: Triple;
  };
  readonly overlays: {
    readonly wireframe: boolean;
    readonly normals: boolean;
    readonly controlNet: boolean;
    readonly lights: boolean;
    readonly grid: boolean;
    /** A plane that takes light and shadows. */
    readonly ground: boolean;
    /** An animated scene's hierarchy, with a card of one joint's matrices. */
    readonly joints: boolean;
    /** Colours a skin by the weights of its joints. */
    readonly weights: boolean;
    /** A texture for the built-in shapes. */
    readonly checker: boolean;
  };

  readonly setUp: SetUp;
  readonly compare: {
    readonly on: boolean;
    /** The divider's place, from 0 at the left to 1. */
    readonly split: number;
    /** What the right side uses. */
    readonly setUp: SetUp;
    readonly material: MaterialName | 'same';
    readonly shininessFactor: number;
  };
  /** GLSL that defines `shade`, of at most 4,000 characters. */
  readonly shader: { readonly source: string };
  readonly ambient: Triple;
  readonly lights: readonly LightState[];
  readonly material: MaterialState;
  readonly backFaces: 'two-sided' | 'back-material' | 'one-sided' | 'culled';
  readonly backMaterial: MaterialState;

  readonly camera: CameraState;
  /** The second view. `morph` is 0 in world space, 1 in eye space and 2 in the unit cube. */
  readonly outside: {
    readonly on: boolean;
    readonly morph: number;
    readonly yawDegrees: number;
    readonly pitchDegrees: number;
    readonly zoom: number;
  };
  readonly inspect: {
    readonly matrices: boolean;
    readonly timing: boolean;
    /** Whether to redo all CPU work in every frame while the timing is shown. */
    readonly continuous: boolean;
    /** The followed vertex, or −1. */
    readonly vertex: number;
    /** The light whose vectors are drawn at it. */
    readonly light: number;
    /** The joint whose matrices are shown. */
    readonly joint: number;
    /** The followed pixel: rightwards and upwards from the middle of the view, in halves of its height. */
    readonly pixel: { readonly on: boolean; readonly x: number; readonly y: number };
  };
}

/** Any part of a state. A list is replaced whole, and what its items leave out takes the default. */
export type PartialState<T = ViewerState> = T extends Triple
  ? T
  : T extends readonly (infer Item)[]
    ? readonly PartialState<Item>[]
    : T extends object
      ? { readonly [K in keyof T]?: PartialState<T[K]> }
      : T;
