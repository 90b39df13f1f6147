// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.

/** What planning sorts triangles by. The key is a box's high end, plus this times its low end. */
export const enum SortBy {
  Centre = 1,
  Length = -1,
}

/** The scratch that planning takes for each triangle, in words. */
export const enum Planning {
  Item = 8,
}

/** What all of a query's items share, in floats. A step is 0 for an input that has one value for all. */
export const enum Shared {
  OriginStep = 0,
  DirectionStep = 1,
  NearStep = 2,
  FarStep = 3,
  /** 1 to hit only fronts, −1 only backs, and 0 both. */
  Side = 4,
  /** Room for those single values. */
  Origin = 8,
  Direction = 12,
  Near = 16,
  Far = 17,
}
