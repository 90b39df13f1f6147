// How a regular solid is handed to both sphere kernels. Offsets count 32-bit integers.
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
