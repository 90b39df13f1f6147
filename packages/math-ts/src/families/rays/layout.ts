// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.

/** What planning sorts triangles by. The key is a box's high end, plus this times its low end. */
export const enum SortBy {
  Centre = 1,
  Length = -1,
}

/** The scratch that planning takes for each triangle or instance, in words. */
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
  MaskStep = 5,
  /** Room for those single values. */
  Origin = 8,
  Direction = 12,
  Near = 16,
  Far = 17,
  Mask = 18,
  /** Where a call with one ray leaves its hit. An instance's number is small enough to be exact as a float. */
  Distance = 20,
  WeightB = 21,
  WeightC = 22,
  Instance = 23,
}

/** Which of a ray's hits are wanted. */
export const enum Goal {
  Nearest,
  Any,
  All,
}

/** One of all hits, as a kernel lists it. */
export const enum HitRecord {
  /** Its ray's place in the batch. */
  Ray = 0,
  Distance = 1,
  WeightB = 2,
  WeightC = 3,
  Instance = 4,
  Triangle = 5,
  /** The triangle's lane of its leaf, in words from the start of its mesh's tree. */
  Corners = 6,
  /** A bit for each corner that has weight: all three inside the triangle, two on an edge, and one at a vertex. */
  Support = 7,
  Size = 8,
}

/** What culling a scene shares, in floats. */
export const enum SceneView {
  /** Six, each a unit inward normal and an offset. */
  Planes = 0,
  /** The linear function of a point that is sorted by, from the least up. */
  Depth = 24,
}
