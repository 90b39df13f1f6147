// What the path tracer is given: plain data in world space, fit to be posted to a worker.

import type { Maps } from '../common/texture.js';

export type Rgb = readonly number[];

export interface Geometry {
  positions: Float32Array;
  /** Zero where the triangle's own normal serves. */
  normals: Float32Array;
  /** RGB for each vertex, read where a surface is `isTinted`. Empty if none is. */
  colors: Float32Array;
  indices: Uint32Array;
  /** Each triangle's place in {@link Setting.surfaces}. */
  parts: Uint32Array;
  /** For each vertex, if any part has them. */
  alphas?: Float32Array;
  /** As a part's, for each vertex, if any part has textures. */
  uvs?: Float32Array;
  /** For each part. */
  maps?: readonly (Omit<Maps, 'uvs'> | undefined)[];
}

/** One side of a part. */
export interface Surface {
  diffuse: Rgb;
  specular: Rgb;
  /** The radiance that it emits. */
  emissive: Rgb;
  /** The exponent of r·v. */
  shininess: number;
  /** The chance that a ray stops at it. */
  opacity: number;
  /** Whether the vertices' colours take the place of `diffuse`. */
  isTinted: boolean;
  /** Whether the opacity varies over it, by its vertices or its textures. */
  hasHoles?: boolean;
  /** With one, a ray stops exactly where the opacity is not below it. */
  alphaCutoff?: number;
  /** Whether it shows its diffuse colour as it is, and reflects nothing. */
  isUnlit?: boolean;
}

/** A light of Phong's model. See `LampLight` for what its intensity means. */
export interface Lamp {
  type: 'directional' | 'point' | 'spot';
  position: readonly number[];
  /** Unit. */
  direction: readonly number[];
  attenuation: readonly number[];
  cutoff: number;
  exponent: number;
  diffuse: Rgb;
  specular: Rgb;
}

/** Everything but the geometry. It is cheap to replace. */
export interface Setting {
  surfaces: readonly (readonly [front: Surface, back: Surface])[];
  lamps: readonly Lamp[];
  /** The radiance from every direction that is open. */
  sky: Rgb;
  /** What the camera sees where it meets nothing. */
  background: Rgb;
  /** Whether the camera sees through back faces. */
  isCulled: boolean;
  /** The inverse of projection · view. */
  clipToWorld: readonly number[];
  /** How often light may pass from one surface to another: 0 is direct light alone. */
  bounces: number;
}
