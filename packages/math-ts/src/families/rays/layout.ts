// The tree, as its builder writes it and both kernels read it.
// AssemblyScript compiles this file too, so it holds nothing but enums.

/** A node of a BVH, in 32-bit words, with four lanes in each field. The root is at 0. */
export const enum BvhNode {
  /** The children's lowest x, y and z, then their highest. */
  Boxes = 0,
  /** Where each child is: a node's word, or the complement of a leaf's. */
  Children = 24,
  /** One float, in the root: the largest coordinate, of either sign. */
  Reach = 28,
  Size = 32,
}

/** A leaf of a BVH: four triangles, a lane each. */
export const enum BvhLeaf {
  /** x of corners 0, 1 and 2, then y, then z. */
  Corners = 0,
  /** Their places in the input. */
  Triangles = 36,
  Size = 40,
}

export const enum BvhStack {
  /** Three for each level of the deepest tree, which has 48 by the heuristic and 25 by halving. */
  Size = 256,
}
