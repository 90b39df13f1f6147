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
