import type { Part } from './part.js';
import type { Viewport } from './views.js';

/**
 * The numbers of the triangles that do not lie wholly to one side of a point of the window, by more than a pixel.
 * For one ray, a tree of them all would freeze the page. The sides are planes in clip space, so they hold at any depth.
 */
export function trianglesNear(
  { mesh: { positions, indices }, vertexCount, indexCount }: Part,
  m: Float64Array,
  [left, bottom, width, height]: Viewport,
  x: number,
  y: number,
): number[] {
  const sides = new Uint8Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const a = positions[3 * vertex],
      b = positions[3 * vertex + 1],
      c = positions[3 * vertex + 2],
      w = m[3] * a + m[7] * b + m[11] * c + m[15],
      // Pixels from the point, times w.
      across = (width / 2) * (m[0] * a + m[4] * b + m[8] * c + m[12] + w) - (x - left) * w,
      up = (height / 2) * (m[1] * a + m[5] * b + m[9] * c + m[13] + w) - (y - bottom) * w;
    sides[vertex] =
      (across < -w ? 1 : 0) |
      (across > w ? 2 : 0) |
      (up < -w ? 4 : 0) |
      (up > w ? 8 : 0) |
      (w <= 0 ? 16 : 0);
  }
  const near: number[] = [];
  for (let i = 0; i < indexCount; i += 3)
    if ((sides[indices[i]] & sides[indices[i + 1]] & sides[indices[i + 2]]) === 0) near.push(i / 3);
  return near;
}
