// What every writer is given, and what it returns.

import type { ModelPart } from '../model.js';

export interface Scene {
  name: string;
  /** Checked, and none is empty. */
  parts: ModelPart[];
  origin: number[];
  isBaked: boolean;
}

export interface Output {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export function total(parts: readonly ModelPart[], array: 'positions' | 'indices'): number {
  return parts.reduce((sum, { mesh }) => sum + mesh[array].length / 3, 0);
}
