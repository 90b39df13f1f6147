// What moves a model. It is plain data, so that it can be posted from a worker.

import type { Model, ModelPart } from '../model.js';

export type Interpolation = 'STEP' | 'LINEAR' | 'CUBICSPLINE';
export type PoseProperty = 'translations' | 'rotations' | 'scales' | 'weights';

/** One node's translation, rotation, scale or morph weights, over time. */
export interface Channel {
  property: PoseProperty;
  /** Where its value starts in the pose's array of that name. */
  offset: number;
  /** The numbers in a value. */
  size: number;
  interpolation: Interpolation;
  /** In seconds, never falling. */
  times: Float32Array;
  /** A value for each time; for a cubic spline, an in-tangent, a value and an out-tangent. */
  values: Float32Array;
}

/** Each node's own place and morph weights. */
export type Pose = Record<PoseProperty, Float32Array>;

export interface Skin {
  joints: Uint32Array;
  /** For each joint, the matrix from the mesh's space to the joint's. */
  inverseBinds: Float32Array;
}

/** A hierarchy of nodes, in which a parent comes before its children. */
export interface Rig {
  names: string[];
  /** −1 for a root. */
  parents: Int32Array;
  /** As the file stores it. */
  rest: Pose;
  /** For the nodes that have a matrix in place of a pose. Every root has one, from which the model's origin is taken. */
  matrices: [node: number, matrix: number[]][];
  skins: Skin[];
  clips: Channel[][];
}

/** One of a rig's clips as it plays. It is named as a layer of `sampleRig` is. */
export interface ClipLayer {
  clips: number;
  times: number;
  weights: number;
}

export interface Vertices {
  positions: Float32Array;
  normals: Float32Array;
}

/** A mesh in its own space, with what can bend it. */
export interface Body extends Vertices {
  indices: Uint32Array;
  /** What each morph target adds at a weight of 1. */
  targets: Partial<Vertices>[];
  /** Four joints for each vertex, by their place in the skin, and weights that sum to 1. */
  influences?: { joints: Uint16Array; weights: Float32Array };
}

/** How a part follows a rig: by a skin if it has one, and otherwise by a node. */
export interface Binding {
  rig: Rig;
  body: Body;
  node: number;
  skin?: Skin;
  /** Where the weights of its targets start in a pose. */
  firstWeight: number;
}

export type RiggedPart = ModelPart & { binding?: Binding };

/** A model as `readModel` really returns it. Its animations are those of each rig in turn. */
export type RiggedModel = Omit<Model, 'parts'> & { parts: RiggedPart[]; rigs?: Rig[] };
