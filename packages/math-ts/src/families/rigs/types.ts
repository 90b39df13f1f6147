import type { Batch } from '../../data/arrays.js';
import type { Rig } from '../../data/rig.js';

/** One node's translation, rotation or scale, over time. */
export interface RigTrack {
  node: number;
  path: 'translation' | 'rotation' | 'scale';
  /** In seconds. They may repeat, but never fall. */
  times: Batch;
  /** x y z, or x y z w of a quaternion, for each time. A cubic track has three for each: in-tangent, value and out-tangent. */
  values: Batch;
  /** Default `'linear'`, which for a rotation is slerp. `'cubic'` is glTF's cubic spline. */
  interpolation?: 'linear' | 'step' | 'cubic';
}

/** One animation, such as a walk. */
export interface RigClip {
  tracks: readonly RigTrack[];
  /** What `loop` wraps by, in seconds. Default: the time of its last key. */
  duration?: number;
}

/** Where each node stands within its parent. Poses of several characters have each one's nodes in turn. */
export interface Poses {
  /** x y z for each node. */
  translations: Float32Array;
  /** x y z w of a unit quaternion for each node. */
  rotations: Float32Array;
  /** x y z for each node. */
  scales: Float32Array;
}

/** What `core.buildRig` takes: a hierarchy, its rest pose as in {@link Poses}, and its clips. */
export interface RigInput extends Record<keyof Poses, Batch> {
  /** For each node, −1 or any other node. A parent may come after its child. */
  parents: Batch;
  clips: readonly RigClip[];
}

/** One clip playing on each character. `clips`, `times` and `weights` are each one number for all, or one for each. */
export interface RigLayer {
  /** Places in the rig's clips. */
  clips: number | Batch;
  /** In seconds. Before a track's first key and after its last, it holds still. */
  times: number | Batch;
  /** Default 1. A weight that is not above 0 leaves the layer out. */
  weights?: number | Batch;
  /** Whether times first wrap by the clip's duration. Default false. */
  loop?: boolean;
  /** A factor of the weight for each node, so that an upper body can play a clip of its own. */
  mask?: Batch;
}

/** Which nodes a mesh follows. */
export interface RigSkin {
  /** Each joint's node. */
  joints: Batch;
  /** An affine 4×4 matrix for each joint, from the mesh's space to the joint's. */
  inverseBindMatrices: Batch;
}

/** Options of `core.poseMatrices`. */
export interface PoseMatrixOptions {
  /** An affine 4×4 matrix that places each character, or one for all. */
  roots?: Batch;
  skin?: RigSkin;
}

/** The calls of {@link rigCalls}. */
export interface RigCalls {
  /**
   * Copies a hierarchy and its clips into the form that is fastest to sample. Release it with {@link CoreBase.free}.
   *
   * @throws `RangeError`, which names the node or the track, for a cycle of parents or times that run backwards.
   */
  buildRig(input: RigInput): Rig;

  /**
   * Every character's pose. Layers blend track by track and in order, as in three's `AnimationMixer`. Where the weights
   * of a node's path sum to less than 1, the rest pose has the remainder. It keeps no state, so times may come in any order.
   *
   * There are as many characters as a layer has clips, times or weights. If all of those are single numbers, there are as
   * many as `out` has room for, or else one.
   *
   * @throws `RangeError`, which names the character, for a clip that does not exist.
   * @example core.sampleRig(rig, [{ clips: 0, times, weights: 0.3, loop: true }, { clips: 1, times, weights: 0.7, loop: true }])
   */
  sampleRig(rig: Rig, layers: readonly RigLayer[], out?: Poses): Poses;

  /**
   * The world matrix of each node of each character. With a `skin`, it is each joint's world matrix times its inverse bind
   * matrix instead, as `skinVertices` and a bone texture want them.
   *
   * @example core.poseMatrices(rig, poses, { roots, skin }, jointMatrices);
   */
  poseMatrices(
    rig: Rig,
    poses: Record<keyof Poses, Batch>,
    options?: PoseMatrixOptions,
    out?: Float32Array,
  ): Float32Array;
}
