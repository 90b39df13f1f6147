import { type Maps, sampleTexture, UV_FLOATS } from '../common/texture.js';
import type { Geometry, Surface } from './scene.js';
import type { Triangle } from './triangle.js';
import type { Vector } from './vector.js';

const BASE_UV: number = 0;
const GLOW_UV: number = 2;
const NO_MAPS: Omit<Maps, 'uvs'> = {};

/** What varies over a surface, at a triangle's current point. A pixel's many samples do the work of mipmaps. */
export class Paint {
  private readonly texel: Float64Array = new Float64Array(4);

  constructor(private readonly geometry: Geometry) {}

  /** Multiplies `color` by one of the part's textures, if it has that one. */
  tint(point: Triangle, which: 'base' | 'glow', color: Vector): Vector {
    const texel = this.sample(point, which);
    return texel ? color.set(color.x * texel[0], color.y * texel[1], color.z * texel[2]) : color;
  }

  /** The chance that a ray stops there. */
  opacity(
    point: Triangle,
    { opacity, alphaCutoff }: Pick<Surface, 'opacity' | 'alphaCutoff'>,
  ): number {
    const { alphas, maps } = this.geometry,
      { base, alpha } = maps?.[point.part] ?? NO_MAPS;
    let value = alphas ? opacity * point.blendOne(alphas, 1, 0) : opacity;
    if (base?.transparent) value *= this.sample(point, 'base')?.[3] ?? 1;
    if (alpha) value *= this.sample(point, 'alpha')?.[alpha.texels.isOpaque ? 1 : 3] ?? 1;
    // Rounding in the blend must not open a surface that is exactly at its cutoff.
    return alphaCutoff === undefined ? value : Number(value >= alphaCutoff - 1e-6);
  }

  private sample(point: Triangle, which: 'base' | 'glow' | 'alpha'): Float64Array | undefined {
    const { uvs, maps } = this.geometry,
      texture = maps?.[point.part]?.[which],
      first = which === 'glow' ? GLOW_UV : BASE_UV;
    if (!texture || !uvs) return undefined;
    const u = point.blendOne(uvs, UV_FLOATS, first),
      v = point.blendOne(uvs, UV_FLOATS, first + 1);
    return sampleTexture(texture, u, v, this.texel);
  }
}
