import type { Batch } from '../../data/arrays.js';
import type { InstanceOrder, ItemSelection } from '../../data/selection.js';

/** Options of `core.cullInstances`. */
export interface CullInstancesOptions {
  /** Default `'index'`. The others go by the depth of the sphere's centre. */
  order?: InstanceOrder;
}

/** The calls of {@link cullingCalls}. */
export interface CullingCalls {
  /**
   * A byte for each sphere (x y z radius): 0 if it lies wholly outside a frustum plane, else 1. A sphere
   * that the matrix's rounding leaves in doubt gets 1.
   */
  cullSpheres(viewProjection: Batch, spheres: Batch, out?: Uint8Array): Uint8Array;

  /** {@link CullingCalls.cullSpheres} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
  cullSpheresZO(viewProjection: Batch, spheres: Batch, out?: Uint8Array): Uint8Array;

  /**
   * The instances whose bounding spheres may be in view, by the test of {@link CullingCalls.cullSpheres}.
   * Slots of `out.indices` past the count are left as they were.
   *
   * @param matrices - An affine 4×4 matrix for each instance. The radius grows by its largest scale, or by
   *   somewhat more than its greatest stretch if it shears.
   * @param spheres - x y z radius in the instances' own space: one for all, or one each.
   * @example
   * const visible = core.cullInstances(viewProjection, matrices, [0, 0, 0, 1]);
   * core.gather(matrices, 16, visible, drawn);
   */
  cullInstances(
    viewProjection: Batch,
    matrices: Batch,
    spheres: Batch,
    options?: CullInstancesOptions,
    out?: ItemSelection,
  ): ItemSelection;

  /**
   * {@link CullingCalls.cullInstances} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. With no
   * perspective the lower clip depth counts as the nearer, so for a reversed one ask for the opposite order.
   */
  cullInstancesZO(
    viewProjection: Batch,
    matrices: Batch,
    spheres: Batch,
    options?: CullInstancesOptions,
    out?: ItemSelection,
  ): ItemSelection;

  /**
   * The numbers of x y z points, from the farthest down the eye's −z to the nearest. Points of equal depth
   * keep their order, and those with a NaN come last.
   *
   * @example core.gather(splats, 8, core.sortByDepth(modelView, centres), sorted)
   */
  sortByDepth(modelView: Batch, points: Batch, out?: Uint32Array): Uint32Array;

  /**
   * Copies the chosen items, of `width` floats each, in the order of `selection`. `out` may be longer than the
   * result, and its rest is left as it was. It may not overlap `items`.
   *
   * @throws `RangeError` for an index that is not an item's number.
   */
  gather(
    items: Batch,
    width: number,
    selection: Batch | { count: number; indices: Batch },
    out?: Float32Array,
  ): Float32Array;
}
