import type { Batch } from './arrays.js';

/** An indexed triangle mesh. Counter-clockwise triangles face out. */
export interface Mesh {
  /** x y z for each vertex. */
  positions: Float32Array;
  /** A unit x y z for each vertex, or zeros where the surface has no normal. */
  normals: Float32Array;
  /** Three vertex numbers for each triangle. */
  indices: Uint32Array;
  /** u v for each vertex, if asked for. */
  uvs?: Float32Array;
}

/** How large a mesh is, for `core.allocMesh`. */
export interface MeshSize {
  vertexCount: number;
  /** Three for each triangle. */
  indexCount: number;
  /** Whether the mesh has texture coordinates. Default false. */
  uvs?: boolean;
}

/** The regular solid that a sphere is subdivided from: 4, 8 or 20 faces. */
export type SphereBase = 'tetrahedron' | 'octahedron' | 'icosahedron';

/** Options of `core.sphere`. */
export interface SphereOptions {
  /** How many times each triangle is split in four: 0 to 11, or to 10 from the icosahedron. */
  level: number;
  /** Default `'tetrahedron'`. */
  base?: SphereBase;
}

/** Options of `core.tessellatePatches`. */
export interface PatchOptions {
  /** Grid cells along each side of a patch: 1 or more, up to 2²⁵ triangles in all. */
  segments: number;
  /** Whether to give each vertex its patch's (u, v). Default false. */
  uvs?: boolean;
}

/** What a triangle counts for in a vertex's normal: its angle there, its area, or one (Gouraud's mean). */
export type NormalWeighting = 'angle' | 'area' | 'uniform';

/** Options of `core.vertexNormals`. */
export interface VertexNormalOptions {
  /** Default `'angle'`, which does not depend on how a face is split into triangles. */
  weighting?: NormalWeighting;
}

/** A mesh to read, in arrays of any kind. */
export interface MeshInput {
  positions: Batch;
  indices: Batch;
  normals?: Batch;
  uvs?: Batch;
}

/** A mesh whose vertices were merged or split. */
export interface RebuiltMesh extends Mesh {
  /** For each vertex, the input vertex that it came from: the way to carry colours or other data over. */
  sources: Uint32Array;
}
