// The parameter block that the facade packs and both kernels read. Offsets count floats.
// AssemblyScript compiles this file too, so it holds nothing but enums.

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
