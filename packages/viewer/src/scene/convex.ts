import type { Part } from './part.js';

/** The test takes triangles times vertices. A finer mesh is sorted well enough by its triangles' centres. */
const MOST_PAIRS: number = 2 ** 18;

/** Whether a part is coarse, and has no vertex in front of any of its triangles. */
export function isSmallAndConvex({
  mesh: { positions, indices },
  vertexCount,
  indexCount,
}: Part): boolean {
  if ((vertexCount * indexCount) / 3 > MOST_PAIRS) return false;
  for (let corner = 0; corner < indexCount; corner += 3) {
    const origin = 3 * indices[corner];
    const offset = (vertex: number, axis: number): number =>
      positions[3 * vertex + axis] - positions[origin + axis];
    const [u, v] = [1, 2].map((k) => [0, 1, 2].map((axis) => offset(indices[corner + k], axis)));
    const x = u[1] * v[2] - u[2] * v[1],
      y = u[2] * v[0] - u[0] * v[2],
      z = u[0] * v[1] - u[1] * v[0];
    // A ten-thousandth of the triangle's size, for rounding.
    const slack = 1e-4 * Math.hypot(x, y, z) ** 1.5;
    for (let vertex = 0; vertex < vertexCount; vertex++)
      if (x * offset(vertex, 0) + y * offset(vertex, 1) + z * offset(vertex, 2) > slack)
        return false;
  }
  return true;
}
