// A part's textures at one point, for the cards that work out a colour on the CPU.

import { type Lighting, vec3 } from '@eyespace/core-as';
import { inFull } from '../common/material.js';
import { type Maps, sampleTexture, type Texture } from '../common/texture.js';

export interface PointTexels {
  base?: number[];
  glow?: number[];
  opacity: number;
}

/** `uvs` are the point's own four. */
export function texelsAt(maps: Maps | undefined, uvs: ArrayLike<number>): PointTexels {
  const at = (texture: Texture | undefined, first: number): number[] | undefined =>
    texture && [...sampleTexture(texture, uvs[first], uvs[first + 1], new Float64Array(4))];
  const base = at(maps?.base, 0),
    mask = at(maps?.alpha, 0)?.[maps?.alpha?.texels.isOpaque ? 1 : 3] ?? 1;
  return {
    base: base?.slice(0, 3),
    glow: at(maps?.glow, 2)?.slice(0, 3),
    opacity: mask * (base && maps?.base?.transparent ? base[3] : 1),
  };
}

export function tinted(color: ArrayLike<number>, texel: number[] = [1, 1, 1]): number[] {
  return vec3.multiply<number[]>(color, texel, []);
}

/** The lighting of one point, with its material and its colour multiplied by its texels. */
export function textured(lighting: Lighting, { base, glow }: PointTexels): Lighting {
  const { ambient, diffuse, emissive } = inFull(lighting.material);
  return {
    ...lighting,
    material: {
      ...lighting.material,
      ambient: tinted(ambient, base),
      diffuse: tinted(diffuse, base),
      emissive: tinted(emissive, glow),
    },
    colors: lighting.colors && tinted(lighting.colors, base),
  };
}
