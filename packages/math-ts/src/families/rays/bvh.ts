// A four-wide bounding volume hierarchy. A node's largest child is split until it has four, and a leaf
// holds the four triangles that one SIMD test takes.

import { BvhLeaf, BvhNode } from './layout.js';
import { area, type Range, rangeOf, split } from './bvh-split.js';

/** A leaf is never split. */
const weight = ({ start, end, box }: Range): number => (end - start > 4 ? area(box, 0) : -1);

/** Writes each triangle's box, and lists those that a ray can hit: the finite ones with some area. */
function measure(
  positions: Float32Array,
  indices: Uint32Array,
  boxes: Float32Array,
  order: Int32Array,
): number {
  let kept = 0;
  for (let triangle = 0; triangle < order.length; triangle++) {
    const a = 3 * indices[3 * triangle],
      b = 3 * indices[3 * triangle + 1],
      c = 3 * indices[3 * triangle + 2];
    let size = 0;
    for (let k = 0, j = 2; k < 3; j = k++) {
      const p = positions[a + k],
        q = positions[b + k],
        r = positions[c + k];
      boxes[6 * triangle + k] = Math.min(p, q, r);
      boxes[6 * triangle + k + 3] = -Math.max(p, q, r);
      size += Math.abs(
        (q - p) * (positions[c + j] - positions[a + j]) -
          (r - p) * (positions[b + j] - positions[a + j]),
      );
    }
    if (size > 0 && size < Infinity) order[kept++] = triangle;
  }
  return kept;
}

/** Laid out as `BvhNode` and `BvhLeaf` say. */
export function buildTree(positions: Float32Array, indices: Uint32Array): Int32Array {
  const boxes = new Float32Array(2 * indices.length),
    order = new Int32Array(indices.length / 3);
  let words = new Int32Array(8 * indices.length),
    floats = new Float32Array(words.buffer),
    length = 0;

  function write(range: Range, isLeaf: boolean): number {
    const at = length,
      children = [range];
    if ((length += isLeaf ? BvhLeaf.Size : BvhNode.Size) > words.length) {
      const old = words;
      (words = new Int32Array(2 * length)).set(old);
      floats = new Float32Array(words.buffer);
    }
    if (isLeaf) {
      for (let lane = 0; lane < 4; lane++) {
        // Spare lanes repeat the last triangle.
        const triangle = (words[at + BvhLeaf.Triangles + lane] =
          order[Math.min(range.start + lane, range.end - 1)]);
        for (let corner = 0; corner < 3; corner++) {
          const from = 3 * indices[3 * triangle + corner];
          for (let k = 0; k < 3; k++) floats[at + 12 * k + 4 * corner + lane] = positions[from + k];
        }
      }
      return ~at;
    }
    while (children.length < 4) {
      let largest = 0;
      for (let i = 1; i < children.length; i++)
        if (weight(children[i]) > weight(children[largest])) largest = i;
      if (weight(children[largest]) < 0) break;
      [children[largest], children[children.length]] = split(boxes, order, children[largest]);
    }
    for (let lane = 0; lane < 4; lane++) {
      // A spare lane's box is inside out, so no ray enters it.
      const child = children[lane] ?? rangeOf(boxes, order, 0, 0, 0),
        size = child.end - child.start;
      const link = size && write(child, size <= 4);
      words[at + BvhNode.Children + lane] = link;
      for (let k = 0; k < 6; k++) floats[at + 4 * k + lane] = k < 3 ? child.box[k] : -child.box[k];
    }
    return at;
  }

  const all = rangeOf(boxes, order, 0, measure(positions, indices, boxes, order), 0);
  write(all, false);
  floats[BvhNode.Reach] = -Math.min(0, ...all.box);
  return words.subarray(0, length);
}
