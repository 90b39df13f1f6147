// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.

/** What all instances share, in floats. */
export const enum View {
  /** Six, each a unit inward normal and an offset. */
  Planes = 0,
  /** The linear function of a point that is sorted by, from the least up. */
  Depth = 24,
  /** Room for a sphere that is one for all. */
  Sphere = 28,
}
