import type { Batch } from '../../data/arrays.js';
import type { Bvh, Scene } from '../../data/bvh.js';

/** Options of the overlap calls. One mesh's tree ignores them. */
export interface OverlapOptions {
  /** Only instances whose mask shares a bit with this count. One for all queries, or one for each. Default all bits. */
  mask?: number | Batch;
}

/** The triangles that touch each shape, once each and in any order. The arrays may be longer than the results. */
export interface Overlaps {
  /** Shape i's triangles lie from `offsets[i]` up to `offsets[i + 1]`. */
  offsets: Uint32Array;
  /** Each one's place in the indices that were given to `buildBvh`. */
  triangles: Int32Array;
}

/** The same in a scene. */
export interface SceneOverlaps extends Overlaps {
  /** The instance of each triangle. */
  instances: Int32Array;
}

/** Options of `core.closestToSegments`. */
export interface SegmentOptions extends OverlapOptions {
  /** Nothing farther is found. One number for all segments, or one for each. Default `Infinity`. */
  maxDistance?: number | Batch;
}

/** Where each segment comes closest to a mesh. */
export interface SegmentContacts {
  /** 0 if the segment touches or pierces a triangle, and `Infinity` for a miss. */
  distances: Float32Array;
  /** The triangle's place in the indices that were given to `buildBvh`, or −1 for a miss. */
  triangles: Int32Array;
  /** x y z of the place on that triangle. Zeros for a miss. */
  points: Float32Array;
  /** The place on the segment, from 0 at its first end to 1 at its second. 0 for a miss. */
  fractions: Float32Array;
}

/** The same in a scene, in the world's space. */
export interface SceneSegmentContacts extends SegmentContacts {
  /** The instance of each triangle, or −1 for a miss. */
  instances: Int32Array;
}

/**
 * The calls of {@link shapeCalls}. Each takes a mesh's tree or a scene, which `rayCalls` builds.
 *
 * Shapes are solid, and in a scene they are in the world's space. A query with a NaN finds nothing. An overlap reuses
 * the arrays of `out` and replaces those that are missing or too short, so `{}` will do to start with. It throws a
 * `RangeError` for more than 2²⁸ results.
 */
export interface ShapeCalls {
  /** The triangles of a scene that touch each sphere, and the instance of each. */
  overlapSpheres(
    scene: Scene,
    spheres: Batch,
    options?: OverlapOptions,
    out?: Partial<SceneOverlaps>,
  ): SceneOverlaps;
  /**
   * The triangles that touch each sphere: x y z radius. One with a negative radius finds nothing.
   *
   * @example const { offsets, triangles } = core.overlapSpheres(bvh, [x, y, z, 0.2]);
   */
  overlapSpheres(
    bvh: Bvh | Scene,
    spheres: Batch,
    options?: OverlapOptions,
    out?: Partial<Overlaps>,
  ): Overlaps;

  /** The triangles of a scene that touch each box, and the instance of each. */
  overlapBoxes(
    scene: Scene,
    boxes: Batch,
    options?: OverlapOptions,
    out?: Partial<SceneOverlaps>,
  ): SceneOverlaps;
  /**
   * The triangles that touch each axis-aligned box: its lowest x y z, and then its highest. A box may be flat or
   * endless. One that is inside out finds nothing.
   *
   * @example const section = core.overlapBoxes(bvh, [-Infinity, -Infinity, 2, Infinity, Infinity, 2]);
   */
  overlapBoxes(
    bvh: Bvh | Scene,
    boxes: Batch,
    options?: OverlapOptions,
    out?: Partial<Overlaps>,
  ): Overlaps;

  /** The triangles of a scene that touch a frustum, and the instance of each. */
  overlapFrustum(
    scene: Scene,
    viewProjection: Batch,
    options?: OverlapOptions,
    out?: Partial<SceneOverlaps>,
  ): SceneOverlaps;
  /**
   * The triangles that touch one frustum, whether or not others hide them. A marquee is a narrow frustum, and a
   * turned box an orthographic one.
   */
  overlapFrustum(
    bvh: Bvh | Scene,
    viewProjection: Batch,
    options?: OverlapOptions,
    out?: Partial<Overlaps>,
  ): Overlaps;

  /** `overlapFrustum` on a scene, for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
  overlapFrustumZO(
    scene: Scene,
    viewProjection: Batch,
    options?: OverlapOptions,
    out?: Partial<SceneOverlaps>,
  ): SceneOverlaps;
  /** `overlapFrustum` for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
  overlapFrustumZO(
    bvh: Bvh | Scene,
    viewProjection: Batch,
    options?: OverlapOptions,
    out?: Partial<Overlaps>,
  ): Overlaps;

  /** Where each segment comes closest to a scene, and the instance there. */
  closestToSegments(
    scene: Scene,
    segments: Batch,
    options?: SegmentOptions,
    out?: SceneSegmentContacts,
  ): SceneSegmentContacts;
  /**
   * Where each segment comes closest to the mesh. A segment is x y z of one end, and then of the other. A capsule
   * touches the mesh if the distance from its segment is within its radius.
   *
   * @example core.closestToSegments(bvh, capsules, { maxDistance: radius }).distances
   */
  closestToSegments(
    bvh: Bvh | Scene,
    segments: Batch,
    options?: SegmentOptions,
    out?: SegmentContacts,
  ): SegmentContacts;
}
