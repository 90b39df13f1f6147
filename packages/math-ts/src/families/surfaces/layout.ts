// How a regular solid, and a plan for patches, are handed to both back ends' kernels. Offsets count 32-bit integers.
// AssemblyScript compiles this file too, so it holds nothing but enums.

/** The integers that describe a regular solid. Two for each edge, then a record for each face, follow. */
export const enum SolidField {
  CornerCount,
  EdgeCount,
  FaceCount,
  Size,
}

/** A face's corners, counter-clockwise, and its edges. An edge that runs the other way is `~edge`. */
export const enum FaceField {
  A,
  B,
  C,
  AB,
  AC,
  BC,
  Size,
}

/** The first two of a patch's sides, at v = 0 and at u = 1. The other two lie opposite them. */
export const enum Side {
  Bottom,
  Right,
}

/** How one patch is cut. */
export const enum Cut {
  /** Cells along u and along v. */
  U,
  V,
  /** If either is 1: the `Side` that is one cell long. */
  ShortSide,
  /** The segments of each side, counter-clockwise from v = 0. None has fewer than the cells along it. */
  Sides,
  Size = 7,
}
