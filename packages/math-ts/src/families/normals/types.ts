import type { Batch } from '../../data/arrays.js';

/** What a triangle counts for in a vertex's normal: its angle there, its area, or one (Gouraud's mean). */
export type NormalWeighting = 'angle' | 'area' | 'uniform';

/** Options of `core.vertexNormals`. */
export interface VertexNormalOptions {
  /** Default `'angle'`, which does not depend on how a face is split into triangles. */
  weighting?: NormalWeighting;
}

/** The calls of {@link normalCalls}. */
export interface NormalCalls {
  /**
   * Each triangle's unit normal, along (p₁ − p₀) × (p₂ − p₀); zeros if it has no area.
   *
   * @param indices - Three for each triangle, or `null` to take the vertices three at a time.
   * @throws `RangeError` if an index is not a vertex's number.
   */
  faceNormals(positions: Batch, indices: Batch | null, out?: Float32Array): Float32Array;

  /**
   * Each vertex's unit normal, from the triangles around it; zeros if none of them has an area, or
   * if their normals cancel.
   *
   * @param indices - Three for each triangle, or `null` to take the vertices three at a time.
   * @throws `RangeError` if an index is not a vertex's number.
   * @example core.vertexNormals(positions, indices, { weighting: 'area' }, normals)
   */
  vertexNormals(
    positions: Batch,
    indices: Batch | null,
    options?: VertexNormalOptions,
    out?: Float32Array,
  ): Float32Array;
}
