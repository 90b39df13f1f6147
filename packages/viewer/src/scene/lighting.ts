// From the state's lights and materials to the core's `Lighting`, which the shaders are fed from too.

import { type Light, mat4, type Material, materials, vec3 } from '@eyespace/core-as';
import { RADIANS } from '../state/camera-moves.js';
import type { LightState, SetUp, ViewerState } from '../state/state.js';
import { inverse, type Transforms } from './transforms.js';
import { Watch } from './watch.js';

/** A light in eye space with every field filled in, whatever its type. */
export interface EyeLight {
  type: Light['type'];
  position: number[];
  direction: number[];
  attenuation: ArrayLike<number>;
  cutoff: number;
  exponent: number;
  ambient: number[];
  diffuse: number[];
  specular: number[];
}

/** How one side of the divider is lit. */
export interface Look {
  setUp: SetUp;
  ambient: number[];
  lights: EyeLight[];
  material: Material;
  /** For back faces, if they are lit as a side of their own. */
  backMaterial: Material | undefined;
  /** Whether the back has a material of its own, which then holds for every part. */
  hasOwnBack: boolean;
}

export function lightToWorld(
  { space }: Pick<LightState, 'space'>,
  transforms: Transforms,
): ArrayLike<number> {
  return space === 'world'
    ? mat4.identity()
    : space === 'object'
      ? transforms.model
      : inverse(transforms.view);
}

/** A term is switched off at the lights, so that vertex colours obey too. */
export function eyeLight(light: LightState, setUp: SetUp, transforms: Transforms): EyeLight {
  const toEye = mat4.multiply(transforms.view, lightToWorld(light, transforms), []);
  const term = (name: 'ambient' | 'diffuse' | 'specular'): number[] =>
    vec3.scale<number[]>(light[name], setUp[name] && light.on ? light.intensity : 0, []);
  return {
    type: light.type,
    position: vec3.transformMat4<number[]>(light.position, toEye, []),
    direction: vec3.normalize<number[]>(vec3.transformDirection(light.direction, toEye, []), []),
    attenuation: light.attenuation,
    cutoff: Math.min(light.cutoffDegrees * RADIANS, Math.PI),
    exponent: light.exponent,
    ambient: term('ambient'),
    diffuse: term('diffuse'),
    specular: term('specular'),
  };
}

/** Keeps one side's look, which is a new object exactly when something in it has changed. */
export class LookCache {
  private look: Look | undefined;
  private readonly lightInputs: Watch = new Watch();
  private readonly materialInputs: Watch = new Watch();

  constructor(private readonly isRight: boolean) {}

  get(state: ViewerState, transforms: Transforms): Look {
    const { compare, backFaces, backMaterial } = state,
      setUp = this.isRight ? compare.setUp : state.setUp;
    const name = this.isRight ? compare.material : 'same',
      factor = this.isRight ? compare.shininessFactor : 1;
    const haveLightsChanged = this.lightInputs.changed(
      setUp,
      state.lights,
      state.ambient,
      transforms.eyeVersion,
    );
    const hasMaterialChanged = this.materialInputs.changed(
      state.material,
      name,
      factor,
      backFaces,
      backMaterial,
    );
    if (this.look && !haveLightsChanged && !hasMaterialChanged) return this.look;

    const base = name === 'same' ? state.material : materials[name];
    const material = { ...base, shininess: base.shininess * factor };
    return (this.look = {
      setUp,
      ambient: vec3.scale<number[]>(state.ambient, setUp.ambient ? 1 : 0, []),
      lights: state.lights
        .filter(({ on }) => on)
        .map((light) => eyeLight(light, setUp, transforms)),
      material,
      backMaterial:
        backFaces === 'back-material'
          ? backMaterial
          : backFaces === 'two-sided'
            ? material
            : undefined,
      hasOwnBack: backFaces === 'back-material',
    });
  }
}

/** An unlit part's colour is its ambient term, under white light and no other. */
export function lookOn(look: Look, { unlit }: { unlit?: boolean }): Look {
  return unlit ? { ...look, ambient: [1, 1, 1], lights: [] } : look;
}

/** The material of one side of a part that may have its own. */
export function materialOf(
  look: Look,
  own: Material | undefined,
  side: 'front' | 'back',
): Material {
  return side === 'back' && look.hasOwnBack && look.backMaterial
    ? look.backMaterial
    : (own ?? look.material);
}

/** The global ambient light, plus every light's own. */
export function allAmbient({ ambient, lights }: Look): number[] {
  return ambient.map((global, k) => lights.reduce((sum, light) => sum + light.ambient[k], global));
}
