// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.

/** What all of a call's queries share, in floats. A step is 0 for an input that has one value for all. */
export const enum Shared {
  MaskStep = 0,
  MaxDistanceStep = 1,
  /** Room for those single values. */
  Mask = 2,
  MaxDistance = 3,
}

/** A bit for each of the six planes of a box or a frustum. */
export const enum Planes {
  Count = 6,
  All = 0b111111,
}
