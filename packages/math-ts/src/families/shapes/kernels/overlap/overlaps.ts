import type { Tree } from '../../../../bvh/tree.js';
import type { ListWindow } from '../../../../runtime/list-window.js';
import { Shared } from '../../layout.js';
import { Box } from './box.js';
import { Polytope } from './polytope.js';
import { listTouching, type Region, writer } from './region.js';
import { Sphere } from './sphere.js';

const sphere: Sphere = /* @__PURE__ */ new Sphere();
const box: Box = /* @__PURE__ */ new Box();
const frustum: Polytope = /* @__PURE__ */ new Polytope();

/** A shape that can be any one of a batch. */
interface Loadable extends Region {
  /** False if it can touch nothing. */
  load(shapes: Float32Array, i: number): boolean;
}

type OverlapKernel = (
  tree: Tree,
  shared: Float32Array,
  shapes: Float32Array,
  masks: Uint32Array,
  count: number,
  lengths: Uint32Array,
  list: ListWindow,
) => void;

function overlapEach(shape: Loadable): OverlapKernel {
  return (tree, shared, shapes, masks, count, lengths, list) => {
    const maskStep = shared[Shared.MaskStep] | 0;
    writer.begin(list);
    for (let i = 0; i < count; i++)
      lengths[i] = shape.load(shapes, i) ? listTouching(shape, tree, masks[maskStep * i] | 0) : 0;
    writer.flush();
  };
}

export const overlapSpheres: OverlapKernel = /* @__PURE__ */ overlapEach(sphere);
export const overlapBoxes: OverlapKernel = /* @__PURE__ */ overlapEach(box);

export function overlapFrustum(
  tree: Tree,
  matrix: Float32Array,
  lowest: number,
  mask: number,
  list: ListWindow,
): number {
  writer.begin(list);
  const length = frustum.setFrustum(matrix, lowest) ? listTouching(frustum, tree, mask) : 0;
  writer.flush();
  return length;
}
