import type { Batch } from '../../data/arrays.js';
import type { Mesh, MeshSize } from '../../data/mesh.js';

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

/** Options of `core.planPatches`. */
export interface PlanOptions {
  /** How far the surface may be from the mesh: in the model's units, or in pixels if there is a view. */
  tolerance: number;
  /** With `viewport`, the view. Its clip depth may be −1..1 or 0..1, either way round. */
  mvp?: Batch;
  /** x y width height, in pixels. */
  viewport?: Batch;
  /** A budget, from two for each patch up to 2²⁵. The tolerance is loosened until the mesh fits it. */
  maxTriangles?: number;
  /** Whether to give each vertex its patch's (u, v). Default false. */
  uvs?: boolean;
}

/**
 * How finely to cut each of some patches, and the size of that mesh. It serves any core, for those control
 * points alone. A copy of it is not a plan.
 */
export interface PatchPlan extends Readonly<Required<MeshSize>> {
  /** The one that holds: that which was asked for, or a looser one if `maxTriangles` required it. */
  readonly tolerance: number;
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
   * Plans a mesh that has no point of the surface farther from it than `tolerance`, f32 rounding aside, and no
   * cracks. With a view that holds for what is in view, and a patch outside it gets as few triangles as its
   * neighbours allow. The mesh has at most as many vertices as triangles, and two more for each patch.
   *
   * @param controlPoints - 16 x y z points for each patch, u fastest.
   * @throws `RangeError` for a control point that is not finite, for a `maxTriangles` too small for any mesh,
   *   or for a tolerance that takes more than 2²⁵ triangles or 2¹⁶ segments along a patch.
   * @example core.tessellatePatches(patches, core.planPatches(patches, { tolerance: 0.5, mvp, viewport }))
   */
  planPatches(controlPoints: Batch, options: PlanOptions): PatchPlan;

  /**
   * A grid of (segments + 1)² vertices, u fastest, on each bicubic Bézier patch; or the mesh of a plan, patch
   * by patch. Patches that share an edge get equal vertices along it. The normal is ∂p/∂u × ∂p/∂v made unit;
   * where that vanishes it is the limit along the line to (½, ½), or zero if there is none.
   *
   * @param controlPoints - 16 x y z points for each patch, u fastest.
   * @param out - A mesh of the size that `patchesSize` gives, or of the plan's size.
   * @throws `RangeError` for more than 2²⁵ triangles, or for a plan that was made for other patches.
   * @example core.tessellatePatches(teapot(), { segments: 16 })
   */
  tessellatePatches(controlPoints: Batch, options: PatchOptions | PatchPlan, out?: Mesh): Mesh;

  /**
   * The 4^levels patches that each bicubic patch (48 floats) splits into at u = v = ½. Children are
   * in order of u fastest, each followed by its own descendants.
   *
   * @throws `RangeError` for more than 2²⁴ patches.
   */
  subdividePatches(controlPoints: Batch, levels: number, out?: Float32Array): Float32Array;
}
