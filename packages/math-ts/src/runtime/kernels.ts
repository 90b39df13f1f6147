/**
 * What a back end implements. The facade has checked every argument, and every array is one that the
 * workspace reaches. A kernel may read up to {@link READ_SLACK} bytes past an array, but writes only
 * inside its outputs and scratch. An output may be the input of the same layout.
 */
export interface Kernels {
  /** A step is the floats from one matrix to the next: 16, or 0 to repeat a single one. */
  multiplyMatrices(
    a: Float32Array,
    aStep: number,
    b: Float32Array,
    bStep: number,
    out: Float32Array,
    count: number,
  ): void;
  invertMatrices(m: Float32Array, out: Float32Array, count: number): void;
  normalMatrices(m: Float32Array, out: Float32Array, count: number): void;
  composeMatrices(
    translations: Float32Array,
    rotations: Float32Array,
    scales: Float32Array,
    out: Float32Array,
    count: number,
  ): void;
  worldMatrices(locals: Float32Array, parents: Int32Array, out: Float32Array, count: number): void;

  /** Ignores the matrix's bottom row. */
  transformPoints(m: Float32Array, points: Float32Array, out: Float32Array, count: number): void;
  /** Divides by w. */
  projectPoints(m: Float32Array, points: Float32Array, out: Float32Array, count: number): void;
  /** `m` is the 3×3 normal matrix. */
  transformNormals(m: Float32Array, normals: Float32Array, out: Float32Array, count: number): void;
  /** Six planes, each a unit inward normal and an offset. */
  cullSpheres(planes: Float32Array, spheres: Float32Array, out: Uint8Array, count: number): void;

  /** `scratch` has three doubles for each vertex of one subdivided face. */
  sphere(
    corners: Float32Array,
    solid: Int32Array,
    level: number,
    scratch: Float64Array,
    positions: Float32Array,
    indices: Uint32Array,
  ): void;

  // Rows are numbered through all patches: segments + 1 rows of vertices each, or segments rows of cells.
  /** Fills `basis`, 8·(segments + 4) doubles long, for `tessellateRows`. */
  tabulateBasis(segments: number, basis: Float64Array): void;
  tessellateRows(
    controlPoints: Float32Array,
    segments: number,
    basis: Float64Array,
    firstRow: number,
    rowCount: number,
    positions: Float32Array,
    normals: Float32Array,
  ): void;
  gridIndices(segments: number, firstRow: number, rowCount: number, indices: Uint32Array): void;
  gridUvs(segments: number, firstRow: number, rowCount: number, uvs: Float32Array): void;
  subdividePatches(
    controlPoints: Float32Array,
    levels: number,
    out: Float32Array,
    count: number,
  ): void;

  // These two return false, with `out` untouched, if an index is out of range.
  faceNormals(
    positions: Float32Array,
    vertexCount: number,
    indices: Uint32Array,
    triangleCount: number,
    out: Float32Array,
  ): boolean;
  /** `weighting` is a `Weighting`. `sums` has three doubles for each vertex, in any state. */
  vertexNormals(
    positions: Float32Array,
    vertexCount: number,
    indices: Uint32Array,
    triangleCount: number,
    weighting: number,
    sums: Float64Array,
    out: Float32Array,
  ): boolean;

  /** `lighting` is laid out as `LightingField` says. */
  lightVertices(
    lighting: Float32Array,
    positions: Float32Array,
    normals: Float32Array,
    colors: Float32Array | undefined,
    out: Float32Array,
    count: number,
  ): void;

  /**
   * `tree` is laid out as `BvhNode` says. A step is 1, or 0 to repeat one limit. `found` is each nearest
   * distance; or, with no `triangles` and `barycentrics`, a byte that is 1 for any hit.
   */
  castRays(
    tree: Int32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    nearStep: number,
    far: Float32Array,
    farStep: number,
    count: number,
    found: Float32Array | Uint8Array,
    triangles?: Int32Array,
    barycentrics?: Float32Array,
  ): void;
}

/** SIMD kernels load four items at a time, so a memory must go on this far past its last array. */
export const READ_SLACK: number = 256;
