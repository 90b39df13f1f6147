declare const opaque: unique symbol;
declare const opaqueScene: unique symbol;

/** A mesh made ready for rays and closest points by `core.buildBvh`. It belongs to that core, until `core.free`. */
export interface Bvh {
  readonly [opaque]: true;
}

/** One tree over many placed copies of meshes, from `core.buildScene`. It belongs to that core, until `core.free`. */
export interface Scene {
  readonly [opaqueScene]: true;
}
