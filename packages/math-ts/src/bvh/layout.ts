// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.
//
// A tree is one array of 32-bit words: a header, a plan, the nodes and the leaves. The plan says which
// triangles go where, and never changes. A refit makes the nodes and leaves from it and the positions.

export const enum Header {
  /** The link to the first node. The plan ends there. */
  Root = 0,
  /** Of the whole tree. */
  Length = 1,
  NodeCount = 2,
  TriangleCount = 3,
  VertexCount = 4,
  Size = 16,
}

/** The plan starts with one of these for each triangle, in the order of the leaves. */
export const enum Member {
  /** Three vertex numbers. */
  Vertices = 0,
  /** Its place in the input. */
  Triangle = 3,
  Size = 4,
}

/**
 * Then it has four words for each node, one for each child: 0 for none, a later node's number, or for a
 * leaf the complement of 4·(its first member) + (how many more it has).
 */
export const enum Branching {
  Size = 4,
}

/** Each field has four lanes, one for each child. A spare lane's box is inside out. */
export const enum BvhNode {
  /** Lowest x, highest x, and likewise y and z. */
  Boxes = 0,
  /** A link is where a node starts, the complement of where a leaf does, or 0 for nothing. */
  Links = 24,
  Size = 32,
}

/** Each field has four lanes, one for each triangle. */
export const enum BvhLeaf {
  /** x of corners 0, 1 and 2, then y, then z. What is not finite is NaN. */
  Corners = 0,
  /** Their places in the input, or −1 in a spare lane. */
  Triangles = 36,
  Size = 40,
}

/** Where each of `BvhLeaf.Corners` is. */
export const enum Corner {
  Ax = 0,
  Bx = 4,
  Cx = 8,
  Ay = 12,
  By = 16,
  Cy = 20,
  Az = 24,
  Bz = 28,
  Cz = 32,
}

export const enum Depth {
  /** Nodes below this level are simply quartered, so no tree is deeper than `Deepest`. */
  Weighed = 24,
  Deepest = 38,
  /** A level leaves at most three children waiting. */
  Stack = 120,
}
