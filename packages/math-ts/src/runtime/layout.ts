// The numbers that the facade and the kernels of both back ends agree on. AssemblyScript compiles this
// file too, so it holds nothing but enums. Offsets count floats.

/** The head of a lighting block. One {@link LightField} record for each light follows it. */
export const enum LightingField {
  ModelView = 0,
  /** 3×3, of any scale; negated for the back side. */
  NormalMatrix = 16,
  Emissive = 25,
  /** The global ambient light plus every light's. */
  AmbientLight = 28,
  MaterialAmbient = 31,
  MaterialDiffuse = 34,
  Opacity = 37,
  /**
   * For Blinn's model, half of it: the kernels raise (n·h)², which takes no square root to find.
   */
  Shininess = 38,
  /** At or below this base the specular power is too small for f32 to add. */
  FaintestHighlight = 39,
  IsPhong = 40,
  IsLocalViewer = 41,
  LightCount = 42,
  Size = 44,
}

export const enum LightField {
  Type = 0,
  /** For a directional light, the unit vector towards it. */
  Position = 1,
  Attenuation = 4,
  Diffuse = 7,
  /** ks·Is. */
  Specular = 10,
  HasSpecular = 13,
  /** Unit, and pointing back at the light, as l does. */
  SpotAxis = 14,
  SpotCosine = 17,
  SpotExponent = 18,
  /** As `FaintestHighlight`, for the spot's exponent. */
  FaintestSpot = 19,
  Size = 20,
}

export const enum LightType {
  Directional,
  Point,
  Spot,
}

export const enum Weighting {
  Angle,
  Area,
  Uniform,
}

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
