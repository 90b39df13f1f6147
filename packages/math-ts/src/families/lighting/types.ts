import type { Batch } from '../../data/arrays.js';

/** Red, green and blue, where 1 is full intensity, or one number for a grey. */
export type Color = number | ArrayLike<number>;

/** How a surface returns light: the coefficients of OpenGL's material. */
export interface Material {
  /** ka. Default 0.2. */
  ambient?: Color;
  /** kd. Default 0.8. */
  diffuse?: Color;
  /** ks. Default 0. */
  specular?: Color;
  /** Light that the surface gives off by itself. Default 0. */
  emissive?: Color;
  /** The specular exponent, 0 or more. Default 32. */
  shininess?: number;
  /** The alpha of every colour. Default 1. */
  opacity?: number;
}

/** What a light of any type adds to each term. */
export interface LightColors {
  /** Ia, which neither distance nor a spot's cone dims. Default 0. */
  ambient?: Color;
  /** Id. Default 1. */
  diffuse?: Color;
  /** Is. Default 1. */
  specular?: Color;
}

/** Parallel rays, as from the sun. */
export interface DirectionalLight extends LightColors {
  type: 'directional';
  /** The way the light travels, in eye space. Any length but zero. */
  direction: ArrayLike<number>;
}

/** A light that shines every way from one point. */
export interface PointLight extends LightColors {
  type: 'point';
  /** In eye space. */
  position: ArrayLike<number>;
  /** `[a, b, c]` in 1 / (a + b·d + c·d²): none negative, not all zero. Default `[1, 0, 0]`. */
  attenuation?: ArrayLike<number>;
}

/** A point light that shines within a cone. */
export interface SpotLight extends Omit<PointLight, 'type'> {
  type: 'spot';
  /** The cone's axis, in eye space. Any length but zero. */
  direction: ArrayLike<number>;
  /** The cone's half-angle, in radians from 0 to π. */
  cutoff: number;
  /** Inside the cone the light falls off as cos^exponent of the angle from the axis. Default 0. */
  exponent?: number;
}

/** A light of any of the three types. */
export type Light = DirectionalLight | PointLight | SpotLight;

/** Everything that `core.lightVertices` needs besides the vertices. */
export interface Lighting {
  /** The affine 4×4 matrix from the vertices' space to eye space. Default: the identity. */
  modelView?: ArrayLike<number>;
  /** The specular term: (n·h)^shininess or (r·v)^shininess. Default `'blinn'`. */
  model?: 'blinn' | 'phong';
  /** Whether the eye is at the origin, or far along +z. Default `'local'`. */
  viewer?: 'local' | 'distant';
  /** `'back'` negates the normals. Default `'front'`. */
  side?: 'front' | 'back';
  /** Light that comes from everywhere. Default 0.2. */
  ambient?: Color;
  material?: Material;
  /** RGB for each vertex, in place of the material's ambient and diffuse. */
  colors?: Batch;
  /** Any number of lights. Default: none. */
  lights?: readonly Light[];
}

/** The calls of {@link lightingCalls}. */
export interface LightingCalls {
  /**
   * Each vertex's colour under Phong or Blinn lighting, as RGBA floats that are not clamped. Normals
   * need not be unit.
   *
   * @example
   * core.lightVertices(mesh.positions, mesh.normals, {
   *   modelView,
   *   material: materials.gold,
   *   lights: [{ type: 'point', position: [2, 4, 0] }],
   * });
   */
  lightVertices(
    positions: Batch,
    normals: Batch,
    lighting: Lighting,
    out?: Float32Array,
  ): Float32Array;
}
