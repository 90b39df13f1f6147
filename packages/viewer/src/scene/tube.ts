import { bezier, type Mesh, type MeshSize, vec3 } from '@eyespace/core-as';
import type { Triple } from '../state/state.js';
import type { SquareOf } from './checker.js';

const RINGS: number = 97;
const SIDES: number = 12;
const RADIUS: number = 0.08;

export const TUBE_SIZE: MeshSize = {
  vertexCount: RINGS * SIDES,
  indexCount: 6 * (RINGS - 1) * SIDES,
};

/** Where the checker lies: out and back around the tube, so that there is no seam. */
export const onTube: SquareOf = (vertex) => [
  Math.abs((vertex % SIDES) - SIDES / 2) / 3 + 0.5,
  Math.floor(vertex / SIDES) / 2,
];

/** The positions and indices of a thin tube around a Bézier curve. */
export function writeTube(points: readonly Triple[], { positions, indices }: Mesh): void {
  const packed = points.flat();
  let tangent: ArrayLike<number> = [1, 0, 0],
    across: ArrayLike<number> = [0.36, 0.48, 0.8];
  for (let ring = 0; ring < RINGS; ring++) {
    const t = ring / (RINGS - 1),
      center = bezier.curvePoint(packed, t),
      slope = bezier.curveTangent(packed, t);
    if (vec3.length(slope) > 0) tangent = vec3.normalize(slope);
    // Each ring's frame is the last one's, tilted as little as will do, so the tube does not twist.
    const up = vec3.normalize(vec3.cross(tangent, across));
    across = vec3.length(up) > 0 ? vec3.cross(up, tangent) : [across[1], -across[2], across[0]];
    for (let side = 0; side < SIDES; side++) {
      const angle = (2 * Math.PI * side) / SIDES,
        vertex = ring * SIDES + side,
        next = ring * SIDES + ((side + 1) % SIDES);
      positions.set(
        vec3.addScaled(
          vec3.addScaled(center, across, RADIUS * Math.cos(angle)),
          up,
          RADIUS * Math.sin(angle),
        ),
        3 * vertex,
      );
      if (ring < RINGS - 1)
        indices.set([vertex, next, vertex + SIDES, next, next + SIDES, vertex + SIDES], 6 * vertex);
    }
  }
}
