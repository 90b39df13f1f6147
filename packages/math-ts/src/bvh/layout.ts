// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.
//
// A mesh's tree is one array of 32-bit words: a header, a plan, the nodes and the leaves. The plan says which
// triangles go where, and never changes. A refit makes the nodes and leaves from it and the positions.
// Nodes are in depth-first order, and leaves in the order of their nodes, so a subtree's leaves lie in one run.
// Saved trees hold the plan as it is, so a change to its layout needs a new version of their format.
//
// A scene is one such array too: a header, a table of its meshes, its instances, and nodes whose leaves are
// those instances. A refit makes the nodes' boxes and masks, and leaves their links alone.

export const enum Header {
  /** The link to the first node. The plan ends there. */
  Root = 0,
  /** Of the whole tree. */
  Length = 1,
  NodeCount = 2,
  TriangleCount = 3,
  VertexCount = 4,
  /** 1 for a scene, and 0 for a mesh. */
  IsScene = 5,
  Size = 16,
}

/** A scene's header also says where its arrays start. Each has an item for every instance, in the caller's order. */
export const enum SceneHeader {
  InstanceCount = 6,
  /** Of 16 floats. */
  Matrices = 7,
  /** Places in the table of meshes. */
  MeshNumbers = 8,
  Masks = 9,
  /** Scratch for culling: the numbers of the instances in view, and their keys by depth. */
  Visible = 10,
  Keys = 11,
  /** A bit for each, padded to whole cache lines. All are 0 between calls. */
  Marks = 12,
}

/** The table of meshes follows the header. */
export const enum SceneMesh {
  /** Of its box. NaN if it has no triangle. */
  Centre = 0,
  /** The byte address of its tree, for WebAssembly. */
  Address = 3,
  /** Half of the box's size, and a little more to cover the rounding of moving it. */
  Extent = 4,
  Size = 8,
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
  /**
   * A link is where a node starts, the complement of where a leaf does, or 0 for nothing. In a scene, the
   * complement of an instance's number takes the place of a leaf.
   */
  Links = 24,
  /**
   * A query enters a child only if it shares a bit with this. In a scene, it is the union of the instances' masks.
   * In a mesh it has every bit, unless the child is empty, or has shrunk to the same point as an earlier lane.
   */
  Masks = 28,
  Size = 32,
}

/** Each field has four lanes, one for each triangle. One that is not finite is left out of every box. */
export const enum BvhLeaf {
  /** x of corners 0, 1 and 2, then y, then z. What is not finite is NaN. */
  Corners = 0,
  /** Their places in the input, or −1 in a spare lane and for one that is not finite. */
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
