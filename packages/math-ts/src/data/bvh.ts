declare const opaque: unique symbol;

/** A mesh made ready for rays and closest points by `core.buildBvh`. It belongs to that core, until `core.free`. */
export interface Bvh {
  readonly [opaque]: true;
}
