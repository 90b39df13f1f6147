// What every writer is given, and what it returns.

import type { Color } from '@eyespace/core-as';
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

export function rgb(color: Color): number[] {
  return typeof color === 'number' ? [color, color, color] : Array.from(color).slice(0, 3);
}

export const saturate = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

export function total(parts: readonly ModelPart[], array: 'positions' | 'indices'): number {
  return parts.reduce((sum, { mesh }) => sum + mesh[array].length / 3, 0);
}
