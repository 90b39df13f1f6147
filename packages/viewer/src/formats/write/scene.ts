// What every writer is given, and what it returns.

import { type FullMaterial, inFull } from '../../common/material.js';
import type { ModelPart } from '../model.js';

export interface Scene {
  name: string;
  /** Checked, in the format's colour space, and none is empty. */
  parts: ModelPart[];
  origin: number[];
  isBaked: boolean;
  warn(text: string): void;
}

export interface Output {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** With no material of its own, a texture is shown as it is. */
export function materialToSave({ material, texture, emissiveTexture }: ModelPart): FullMaterial {
  return inFull({
    ...material,
    diffuse: material?.diffuse ?? (texture && 1),
    emissive: material?.emissive ?? (emissiveTexture && 1),
  });
}

export function total(parts: readonly ModelPart[], array: 'positions' | 'indices'): number {
  return parts.reduce((sum, { mesh }) => sum + mesh[array].length / 3, 0);
}
