import { gridIndices, gridUvs } from './grid.js';
import { plannedUvs, plannedVertices } from './planned-vertices.js';
import { sphere } from './sphere.js';
import { plannedIndices } from './stitch.js';
import { subdividePatches } from './subdivide-patches.js';
import { tabulateBasis, tessellateRows } from './tessellate-patches.js';

export interface SurfaceKernels {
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

  // `cuts` has a `Cut` for each patch.
  /** `basis` is scratch for three tables, each as long as `tabulateBasis` needs for the most segments. */
  plannedVertices(
    controlPoints: Float32Array,
    cuts: Int32Array,
    patchCount: number,
    basis: Float64Array,
    tableLength: number,
    positions: Float32Array,
    normals: Float32Array,
    vertexCount: number,
  ): void;
  plannedIndices(cuts: Int32Array, patchCount: number, indices: Uint32Array): void;
  plannedUvs(cuts: Int32Array, patchCount: number, uvs: Float32Array): void;

  subdividePatches(
    controlPoints: Float32Array,
    levels: number,
    out: Float32Array,
    count: number,
  ): void;
}

export const kernels: SurfaceKernels = {
  gridIndices,
  gridUvs,
  plannedIndices,
  plannedUvs,
  plannedVertices,
  sphere,
  subdividePatches,
  tabulateBasis,
  tessellateRows,
};
