import type { Batch, HeapArray, HeapArrayType } from './data/arrays.js';
import type { Lighting } from './families/lighting/types.js';
import type {
  Mesh,
  MeshSize,
  PatchOptions,
  SphereOptions,
  VertexNormalOptions,
} from './data/mesh.js';
import type { Bvh, Hits, Rays } from './families/rays/types.js';

/**
 * The batch calls, the same on both back ends. They work when destructured.
 *
 * Batches are flat and packed, and matrices are column-major. Each call fills and returns `out`, or
 * returns a new ordinary array. `out` has exactly the result's length and type. It may be an input of
 * the same layout, but may not overlap an input in any other way.
 *
 * Before it writes anything, a wrong call throws a `TypeError` for an argument of the wrong type, or
 * a `RangeError` for a wrong length, value or overlap. Bulk data is not scanned for NaN: a NaN spoils
 * only the items that depend on it.
 */
export interface Core {
  /** Which kernels run every batch call. */
  readonly backend: 'wasm' | 'ts';
  /** Why `backend: 'auto'` chose TypeScript; otherwise `undefined`. */
  readonly fallbackReason: string | undefined;

  /**
   * a·b for each pair of 4×4 matrices. Either side may be a single matrix.
   *
   * @example core.multiplyMatrices(viewProjection, models, mvps)
   */
  multiplyMatrices(a: Batch, b: Batch, out?: Float32Array): Float32Array;

  /** The inverse of each 4×4 matrix, or 16 zeros where the determinant is zero. */
  invertMatrices(m: Batch, out?: Float32Array): Float32Array;

  /** The inverse transpose of each 4×4 matrix's upper 3×3, as 9 floats; zeros where it is singular. */
  normalMatrices(m: Batch, out?: Float32Array): Float32Array;

  /** The 4×4 matrix T·R·S of each translation (x y z), unit quaternion (x y z w) and scale (x y z). */
  composeMatrices(
    translations: Batch,
    rotations: Batch,
    scales: Batch,
    out?: Float32Array,
  ): Float32Array;

  /**
   * Each node's world matrix in a hierarchy: its parent's world matrix times its own local one.
   *
   * @param parents - For each node, −1 if it is a root, or else the number of an earlier node.
   * @throws `RangeError` for any other parent.
   */
  worldMatrices(locals: Batch, parents: Batch, out?: Float32Array): Float32Array;

  /**
   * Each x y z point through one 4×4 matrix, divided by w unless the matrix is affine.
   *
   * @example core.transformPoints(mat4.rotationY(angle), mesh.positions)
   */
  transformPoints(m: Batch, points: Batch, out?: Float32Array): Float32Array;

  /**
   * Each x y z normal through the inverse transpose of one 4×4 matrix, at unit length. A zero normal
   * or a singular matrix gives zeros.
   */
  transformNormals(m: Batch, normals: Batch, out?: Float32Array): Float32Array;

  /**
   * Each x y z point's window coordinates, as `gluProject`: pixels from the bottom left, and depth
   * from 0 to 1. Nothing is clipped.
   *
   * @param viewport - `[x, y, width, height]` in pixels.
   */
  projectPoints(mvp: Batch, points: Batch, viewport: Batch, out?: Float32Array): Float32Array;

  /** {@link Core.projectPoints} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
  projectPointsZO(mvp: Batch, points: Batch, viewport: Batch, out?: Float32Array): Float32Array;

  /** A byte for each sphere (x y z radius): 0 if it lies wholly outside a frustum plane, else 1. */
  cullSpheres(viewProjection: Batch, spheres: Batch, out?: Uint8Array): Uint8Array;

  /** {@link Core.cullSpheres} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
  cullSpheresZO(viewProjection: Batch, spheres: Batch, out?: Uint8Array): Uint8Array;

  /**
   * The unit sphere, by splitting each triangle of a regular solid in four, `level` times over.
   * Vertices are shared, and each normal is its position.
   *
   * @param out - A mesh of the size that `sphereSize` gives.
   * @throws `RangeError` for more than 2²⁵ triangles.
   * @example core.sphere({ level: 4, base: 'icosahedron' })
   */
  sphere(options: SphereOptions, out?: Mesh): Mesh;

  /**
   * A grid of (segments + 1)² vertices, u fastest, on each bicubic Bézier patch. Patches that share
   * an edge get equal vertices along it. The normal is ∂p/∂u × ∂p/∂v made unit; where that vanishes
   * it is the limit along the line to (½, ½), or zero if there is none.
   *
   * @param controlPoints - 16 x y z points for each patch, u fastest.
   * @param out - A mesh of the size that `patchesSize` gives.
   * @throws `RangeError` for more than 2²⁵ triangles.
   * @example core.tessellatePatches(teapot(), { segments: 16 })
   */
  tessellatePatches(controlPoints: Batch, options: PatchOptions, out?: Mesh): Mesh;

  /**
   * The 4^levels patches that each bicubic patch (48 floats) splits into at u = v = ½. Children are
   * in order of u fastest, each followed by its own descendants.
   *
   * @throws `RangeError` for more than 2²⁴ patches.
   */
  subdividePatches(controlPoints: Batch, levels: number, out?: Float32Array): Float32Array;

  /**
   * Each triangle's unit normal, along (p₁ − p₀) × (p₂ − p₀); zeros if it has no area.
   *
   * @throws `RangeError` if an index is not a vertex's number.
   */
  faceNormals(positions: Batch, indices: Batch, out?: Float32Array): Float32Array;

  /**
   * Each vertex's unit normal, from the triangles around it; zeros if none of them has an area.
   *
   * @throws `RangeError` if an index is not a vertex's number.
   * @example core.vertexNormals(positions, indices, { weighting: 'area' }, normals)
   */
  vertexNormals(
    positions: Batch,
    indices: Batch,
    options?: VertexNormalOptions,
    out?: Float32Array,
  ): Float32Array;

  /**
   * Each vertex's colour under Phong or Blinn lighting, as RGBA floats that are not clamped. Normals
   * need not be unit.
   *
   * @example
   * core.lightVertices(mesh.positions, mesh.normals, {
   *   modelView,
   *   material: materials.gold,
   *   lights: [{ type: 'point', position: [2, 4, 0] }],
   * });
   */
  lightVertices(
    positions: Batch,
    normals: Batch,
    lighting: Lighting,
    out?: Float32Array,
  ): Float32Array;

  /**
   * Makes a mesh ready for rays: a tree of boxes, by the surface-area heuristic, with a copy of the
   * triangles. It takes about 70 bytes a triangle, in the heap if they fit; release it with {@link Core.free}.
   * Triangles that have no area or are not finite are never hit.
   *
   * @throws `RangeError` for an index that is not a vertex's number, or for more than 2²⁵ triangles.
   * @example const bvh = core.buildBvh(mesh.positions, mesh.indices);
   */
  buildBvh(positions: Batch, indices: Batch): Bvh;

  /**
   * Each ray's nearest hit, on either side of a triangle. No ray slips between two triangles that share
   * an edge.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.intersectRays(bvh, { origins: [0, 0, 9], directions: [0, 0, -1] }).distances[0]
   */
  intersectRays(bvh: Bvh, rays: Rays, out?: Hits): Hits;

  /**
   * A byte for each ray: 1 if it hits anything. It stops at the first hit, so it is the faster call for shadows.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.occludedRays(bvh, { origins, directions: toLight, near: 1e-4, far: 1 })
   */
  occludedRays(bvh: Bvh, rays: Rays, out?: Uint8Array): Uint8Array;

  /**
   * A zeroed array inside the heap, which kernels use with no copy. The heap never grows, so the array
   * is never detached. When the heap is full, and on the TypeScript back end, it is an ordinary array.
   *
   * Posting a heap array to a worker clones the whole heap: post its `.slice()`.
   *
   * @param type - `Float32Array`, `Uint32Array`, `Int32Array` or `Uint8Array`.
   * @example const colors = core.alloc(Float32Array, 4 * vertexCount);
   */
  alloc<T extends HeapArray>(type: HeapArrayType<T>, length: number): T;

  /**
   * A mesh whose arrays come from {@link Core.alloc}.
   *
   * @example core.sphere(options, core.allocMesh(sphereSize(options)))
   */
  allocMesh(size: MeshSize): Mesh;

  /**
   * Returns the space of an array from `alloc`, of a mesh's arrays, or of a `Bvh`. A freed array aliases whatever
   * uses the space next, so drop it. A second call, or one on a subarray or a foreign array, does nothing.
   */
  free(thing: ArrayBufferView | Mesh | Bvh | null | undefined): void;

  /** Whether `array` lies in this core's heap, in space that has not been freed. */
  owns(array: unknown): boolean;
}
