// A rig's joints, for showing them.

import type { Binding, Rig } from '../formats/animation/rig.js';
import type { Rgb } from './sketch.js';

const COLORS: readonly Rgb[] = [
  [0.95, 0.38, 0.32],
  [0.25, 0.75, 0.45],
  [0.3, 0.55, 1],
  [0.95, 0.75, 0.2],
  [0.75, 0.42, 0.92],
  [0.2, 0.78, 0.82],
  [0.95, 0.5, 0.72],
];

export const jointColor = (node: number): Rgb => COLORS[node % COLORS.length];

/** The nodes that its skins use; or with no skin, all that have a parent. Parents come first. */
export function jointsOf({ skins, parents }: Rig): number[] {
  const nodes =
    skins.length > 0
      ? skins.flatMap(({ joints }) => [...joints])
      : [...parents.keys()].filter((node) => parents[node] >= 0);
  return [...new Set(nodes)].sort((a, b) => a - b);
}

/** The joints that move a vertex, with their weights. */
export function influencesOn(
  { skin, body: { influences } }: Binding,
  vertex: number,
): { node: number; weight: number }[] {
  if (!skin || !influences) return [];
  return [0, 1, 2, 3]
    .map((k) => ({
      node: skin.joints[influences.joints[4 * vertex + k]],
      weight: influences.weights[4 * vertex + k],
    }))
    .filter(({ weight }) => weight > 0);
}

/** RGB for each vertex: its joints' colours, mixed by its weights. */
export function weightColors(binding: Binding): Float32Array {
  const colors = new Float32Array(binding.body.positions.length);
  for (let i = 0; i < colors.length; i += 3)
    for (const { node, weight } of influencesOn(binding, i / 3))
      for (let k = 0; k < 3; k++) colors[i + k] += weight * jointColor(node)[k];
  return colors;
}
