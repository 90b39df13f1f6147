import type { Batch } from '../../data/arrays.js';
import type { Mesh } from '../../data/mesh.js';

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

/** The calls of {@link surfaceCalls}. */
export interface SurfaceCalls {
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
}
