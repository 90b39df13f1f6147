import { type FullMaterial, inFull } from '../common/material.js';
import { allAmbient, type Look, lookOn, materialOf } from '../scene/lighting.js';
import type { Part } from '../scene/part.js';
import { MAX_LIGHTS } from '../state/schema.js';

export type Uniforms = Record<string, number | boolean | ArrayLike<number>>;

const LIGHT_TYPES: readonly string[] = ['directional', 'point', 'spot'];

/** A look is replaced whenever it changes, so its uniforms are worked out once. */
const cache: WeakMap<Look, WeakMap<Part, Uniforms>> = new WeakMap();

/** The uniforms of a part's look, from the same data that the core is given. */
export function lightingUniforms(look: Look, part: Part): Uniforms {
  const byPart = cache.get(look) ?? new WeakMap<Part, Uniforms>();
  const uniforms = byPart.get(part) ?? {
    ...lightUniforms(lookOn(look, part)),
    ...materialUniforms(look, part),
  };
  cache.set(look, byPart.set(part, uniforms));
  return uniforms;
}

function lightUniforms(look: Look): Uniforms {
  const { lights, setUp, backMaterial } = look;
  const pack = (
    stride: number,
    record: (light: Look['lights'][number]) => number[],
  ): Float32Array => {
    const packed = new Float32Array(stride * MAX_LIGHTS);
    packed.set(lights.flatMap(record));
    return packed;
  };
  return {
    lightCount: lights.length,
    lightPosition: pack(4, ({ position, type }) => [...position, LIGHT_TYPES.indexOf(type)]),
    lightDirection: pack(4, ({ direction, cutoff }) => [
      ...direction,
      cutoff === Math.PI ? -2 : Math.cos(cutoff),
    ]),
    lightAttenuation: pack(4, ({ attenuation, exponent }) => [
      ...Array.from(attenuation),
      exponent,
    ]),
    lightDiffuse: pack(3, ({ diffuse }) => diffuse),
    lightSpecular: pack(3, ({ specular }) => specular),
    ambientLight: allAmbient(look),
    isPhong: setUp.model === 'phong',
    isLocalViewer: setUp.viewer === 'local',
    isTwoSided: backMaterial !== undefined,
    hasWrongNormals: setUp.normalMatrix === 'model-view',
  };
}

function materialUniforms(look: Look, part: Part): Uniforms {
  const sides = [
    materialOf(look, part.material, 'front'),
    materialOf(look, part.material, 'back'),
  ].map(inFull);
  const pack = (record: (material: FullMaterial, side: number) => number[]): Float32Array =>
    Float32Array.from(sides.flatMap(record));
  return {
    materialAmbient: pack(({ ambient }, side) => [
      ...ambient,
      part.colors && !(side === 1 && look.hasOwnBack) ? 1 : 0,
    ]),
    materialDiffuse: pack(({ diffuse, opacity }) => [...diffuse, opacity]),
    materialSpecular: pack(({ specular, shininess }) => [...specular, shininess]),
    materialEmissive: pack(({ emissive }) => [...emissive, 0]),
    alphaCutoff: part.alphaCutoff ?? 0,
    isBaseTransparent: part.maps?.base?.transparent ?? false,
    alphaChannel: part.maps?.alpha?.texels.isOpaque ? [0, 1, 0, 0] : [0, 0, 0, 1],
  };
}
