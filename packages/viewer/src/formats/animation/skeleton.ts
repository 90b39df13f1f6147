import type { Core, Rig as CoreRig } from '@eyespace/core-as';
import { clipsOf } from './core-rig.js';
import { MorphWeights } from './morph-weights.js';
import type { ClipLayer, Pose, Rig, Skin } from './rig.js';

export type SkeletonCalls = Pick<
  Core,
  | 'alloc'
  | 'free'
  | 'buildRig'
  | 'sampleRig'
  | 'composeMatrices'
  | 'worldMatrices'
  | 'multiplyMatrices'
>;

const PROPERTIES = ['translations', 'rotations', 'scales', 'weights'] as const;

/** A rig in a pose, in a core's heap. Its steps are separate so that each can be timed. */
export class Skeleton {
  readonly pose: Pose;
  readonly locals: Float32Array;
  readonly worlds: Float32Array;
  /** For each skin, the matrices that take its mesh to the pose. */
  readonly jointMatrices: Map<Skin, Float32Array>;
  private readonly parents: Int32Array;
  private readonly coreRig: CoreRig;
  private readonly morphWeights: MorphWeights;
  /** Of all skins together, so that one call multiplies them. */
  private readonly joints: Uint32Array;
  private readonly inverseBinds: Float32Array;
  private readonly products: Float32Array;

  constructor(
    private readonly core: SkeletonCalls,
    readonly rig: Rig,
  ) {
    this.coreRig = core.buildRig({ ...rig.rest, parents: rig.parents, clips: clipsOf(rig) });
    this.morphWeights = new MorphWeights(rig);
    const floats = (length: number): Float32Array => core.alloc(Float32Array, length);
    const [translations, rotations, scales, weights] = PROPERTIES.map((name) =>
      floats(rig.rest[name].length),
    );
    this.pose = { translations, rotations, scales, weights };
    this.locals = floats(16 * rig.parents.length);
    this.worlds = floats(16 * rig.parents.length);
    this.parents = core.alloc(Int32Array, rig.parents.length);
    this.parents.set(rig.parents);

    this.joints = Uint32Array.from(rig.skins.flatMap(({ joints }) => [...joints]));
    this.inverseBinds = floats(16 * this.joints.length);
    this.products = floats(16 * this.joints.length);
    let at = 0;
    this.jointMatrices = new Map(
      rig.skins.map((skin) => {
        this.inverseBinds.set(skin.inverseBinds, at);
        return [skin, this.products.subarray(at, (at += skin.inverseBinds.length))];
      }),
    );
  }

  /** With no layers, the pose is the stored one. */
  sample(layers: readonly ClipLayer[]): void {
    if (this.parents.length > 0) this.core.sampleRig(this.coreRig, layers, this.pose);
    this.morphWeights.sample(layers, this.pose.weights);
  }

  compose(): void {
    const { translations, rotations, scales } = this.pose;
    this.core.composeMatrices(translations, rotations, scales, this.locals);
    for (const [node, matrix] of this.rig.matrices) this.locals.set(matrix, 16 * node);
  }

  /** The world matrices, and from them the joint matrices. */
  place(): void {
    const { core, worlds, joints, products } = this;
    core.worldMatrices(this.locals, this.parents, worlds);
    for (let i = 0; i < joints.length; i++)
      for (let k = 0; k < 16; k++) products[16 * i + k] = worlds[16 * joints[i] + k];
    core.multiplyMatrices(products, this.inverseBinds, products);
  }

  dispose(): void {
    const { locals, worlds, parents, inverseBinds, products } = this;
    [...Object.values(this.pose), locals, worlds, parents, inverseBinds, products].forEach(
      this.core.free,
    );
    this.core.free(this.coreRig);
  }
}
