// The numbers that the facade and both kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.

export const enum Weighting {
  Angle,
  Area,
  Uniform,
}
