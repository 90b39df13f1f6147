import { Shared } from '../../../../../math-ts/src/families/shapes/layout';
import { ListWriter } from '../../../bvh/list-writer';
import { Box } from './box';
import { Polytope } from './polytope';
import { listTouching } from './region';
import { Sphere } from './sphere';

export function overlapSpheres(
  tree: usize,
  shared: usize,
  spheres: usize,
  masks: usize,
  count: u32,
  lengths: usize,
  list: usize,
): void {
  overlapEach<Sphere>(Sphere.world, tree, shared, spheres, masks, count, lengths, list);
}

export function overlapBoxes(
  tree: usize,
  shared: usize,
  boxes: usize,
  masks: usize,
  count: u32,
  lengths: usize,
  list: usize,
): void {
  overlapEach<Box>(Box.world, tree, shared, boxes, masks, count, lengths, list);
}

export function overlapFrustum(
  tree: usize,
  matrix: usize,
  lowest: f64,
  mask: i32,
  list: usize,
): u32 {
  const frustum = Polytope.world;
  ListWriter.begin(list);
  const length = frustum.setFrustum(matrix, lowest)
    ? listTouching<Polytope>(frustum, tree, mask)
    : 0;
  ListWriter.flush();
  return length;
}

/** A shape's `load(shapes, i)` makes it one of the batch, and returns false if that can touch nothing. */
function overlapEach<Shape>(
  shape: Shape,
  tree: usize,
  shared: usize,
  shapes: usize,
  masks: usize,
  count: u32,
  lengths: usize,
  list: usize,
): void {
  const maskStep = 4 * u32(load<f32>(shared, 4 * Shared.MaskStep));
  ListWriter.begin(list);
  for (let i: u32 = 0; i < count; i++) {
    const mask = load<i32>(masks + maskStep * i);
    store<u32>(lengths + 4 * i, shape.load(shapes, i) ? listTouching<Shape>(shape, tree, mask) : 0);
  }
  ListWriter.flush();
}
