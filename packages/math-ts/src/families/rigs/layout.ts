// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.
//
// A rig is one array of 32-bit words: a header, the hierarchy, the rest pose, and each clip's tracks and keys. After
// those comes working space, which each call lays out for itself. Every place is a count of words from the start.

/** Apart from the two counts, each says where something starts. */
export const enum Header {
  NodeCount = 0,
  /** A node and its parent, for each node, with parents first. */
  Order = 1,
  /** A `VectorSum` for each node's translation and then its scale, with a weight of 0. */
  RestVectors = 2,
  /** x, y, z and w of four nodes at a time. */
  RestRotations = 3,
  Clips = 4,

  // The working space of sampling.
  Cursors = 5,
  VectorSums = 6,
  RotationSums = 7,
  /** A `Layer` for each layer of each character. */
  Layers = 8,

  // That of the matrices. Roots is 0 if there are none, and so is Joints.
  Roots = 9,
  Joints = 10,
  InverseBinds = 11,
  Worlds = 12,
  JointCount = 13,
  Size = 16,
}

/** Where each of a clip's lists starts. Each ends where the next starts. */
export const enum Clip {
  Timelines = 0,
  Vectors = 1,
  CubicVectors = 2,
  Rotations = 3,
  CubicRotations = 4,
  End = 5,
  Size = 6,
}

/** Key times, which all of a clip's tracks that have the same ones share. So one search serves them all. */
export const enum Timeline {
  Times = 0,
  /** Negated if its tracks step. */
  KeyCount = 1,
  Size = 2,
}

/** Where a moment lies in a timeline. Cursor 0 stays at zeros, and the timelines' follow it. */
export const enum Cursor {
  Key = 0,
  NextKey = 1,
  /** From 0 at the key to 1 at the next. */
  Share = 2,
  /** The seconds between the two. */
  Span = 3,
  Size = 4,
}

/** A translation or a scale. */
export const enum VectorTrack {
  /** Twice its node, and 1 more for a scale. */
  Target = 0,
  Cursor = 1,
  Values = 2,
  Size = 3,
}

/** The rotations of four nodes in a row, one in each lane. A lane with no track has cursor 0. */
export const enum RotationPacket {
  FirstNode = 0,
  Cursors = 1,
  Values = 5,
  Size = 9,
}

/** Blending vectors one after another gives their weighted mean, so they are simply summed. */
export const enum VectorSum {
  Weight = 3,
  Size = 4,
}

/** The blend so far of four nodes' rotations: x, y, z, w and the weight, with four lanes each. */
export const enum RotationSum {
  Weights = 16,
  Size = 20,
}

export const enum Layer {
  /** Where its `Clip` starts. */
  Clip = 0,
  Time = 1,
  Weight = 2,
  /** Where its factor for each node starts. */
  Mask = 3,
  Size = 4,
}
