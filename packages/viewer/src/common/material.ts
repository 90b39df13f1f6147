import type { Material } from '@eyespace/core-as';
import { rgb } from './color.js';

export type FullMaterial = Record<'ambient' | 'diffuse' | 'specular' | 'emissive', number[]> &
  Record<'shininess' | 'opacity', number>;

/** With the core's defaults for what it leaves out, and each colour as red, green and blue. */
export function inFull({
  ambient = 0.2,
  diffuse = 0.8,
  specular = 0,
  emissive = 0,
  shininess = 32,
  opacity = 1,
}: Material = {}): FullMaterial {
  return {
    ambient: rgb(ambient),
    diffuse: rgb(diffuse),
    specular: rgb(specular),
    emissive: rgb(emissive),
    shininess,
    opacity,
  };
}
