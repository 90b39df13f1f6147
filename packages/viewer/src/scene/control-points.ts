import { teapot, weld } from '@eyespace/core-as';
import type { SceneName, SurfaceState, Triple } from '../state/state.js';

/** The scenes that can be made of patches. */
export const SURFACES = ['teapot', 'patch', 'model'] as const;
export type SurfaceName = (typeof SURFACES)[number];

export const isSurface = (scene: SceneName): scene is SurfaceName =>
  SURFACES.includes(scene as SurfaceName);

/** Bicubic patches, with the number that each control point shares with all that coincide with it. */
export interface ControlNet {
  points: Float32Array;
  shared: Uint32Array;
}

export function netOf(points: Float32Array): ControlNet {
  const { positions, sources } = weld({ positions: points, indices: [] });
  const firsts = new Map(
    Array.from(sources, (source, i) => [positions.subarray(3 * i, 3 * i + 3).join(), source]),
  );
  return {
    points,
    shared: Uint32Array.from(
      { length: points.length / 3 },
      (_, i) => firsts.get(points.subarray(3 * i, 3 * i + 3).join()) ?? i,
    ),
  };
}

/** A saddle with a crest, z up like the teapot. */
function singlePatch(): Float32Array {
  const heights = [0.6, 0, 0.2, 1.2, 1.2, 3.4, 2.6, 0.4, 0.8, 2.8, 3.6, 1.4, 1.8, 1, 1.2, 2.4];
  return Float32Array.from(
    heights.flatMap((z, k) => [1.6 * (k % 4) - 2.4, 1.4 * (k >> 2) - 2.1, z]),
  );
}

const originals: { teapot?: ControlNet; patch?: ControlNet } = {};

export function builtInNet(scene: 'teapot' | 'patch'): ControlNet {
  return (originals[scene] ??= netOf(scene === 'teapot' ? teapot() : singlePatch()));
}

/** Neighbours move together, so no crack opens. */
export function editedNet(
  { points, shared }: ControlNet,
  edits: SurfaceState['edits'],
): ControlNet {
  const moved = new Map<number, Triple>(edits.map(({ point, position }) => [point, position]));
  const edited = points.slice();
  shared.forEach((point, i) => edited.set(moved.get(point) ?? [], 3 * i));
  return { points: edited, shared };
}
