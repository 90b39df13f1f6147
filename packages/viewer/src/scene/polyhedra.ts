// The shapes with flat faces.

import { flatShade, type Mesh, type MeshSize } from '@eyespace/core-as';

export const CUBE_SIZE: MeshSize = { vertexCount: 36, indexCount: 36 };
export const TRIANGLE_SIZE: MeshSize = { vertexCount: 3, indexCount: 3 };
/** Red, green and blue, so that a pixel's colour shows its weights. */
export const TRIANGLE_COLORS: Float32Array = Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);

const CUBE_FACES: readonly number[][] = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

export function writeCube(mesh: Mesh): void {
  const positions = Array.from({ length: 8 }, (_, i) =>
    [1, 2, 4].map((bit) => (i & bit ? 1 : -1)),
  ).flat();
  const cube = flatShade({
    positions,
    indices: CUBE_FACES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
  });
  mesh.positions.set(cube.positions);
  mesh.indices.set(cube.indices);
}

export function writeTriangle({ positions, indices }: Mesh): void {
  positions.set([0, -2, 0, 2.4, 2, 0, -2.4, 2, 0]);
  indices.set([0, 1, 2]);
}
