import type { Mesh } from '@eyespace/core-as';
import { MovingMesh, type MovingMeshCalls } from './moving-mesh.js';
import type { Body, RiggedModel } from './rig.js';
import { Skeleton, type SkeletonCalls } from './skeleton.js';

export type PoseStage = 'sample' | 'compose' | 'world' | 'morph' | 'skin' | 'transform';

/** One animation's part in a pose. */
export interface PoseLayer {
  /** Its place in `model.animations`. */
  animation: number;
  seconds: number;
  /** Default 1. */
  weight?: number;
}

export interface PoseClock {
  start(): void;
  stop(stage: PoseStage): void;
}

/** A model's meshes in one pose after another: sample, compose, world matrices, morph, skin. */
export class PosedModel {
  /** One for each part. That of a part which nothing moves is the part's own. */
  readonly meshes: Mesh[];
  readonly skeletons: Skeleton[];
  private readonly morphed: MovingMesh[];
  private readonly skinned: MovingMesh[];
  private readonly rigid: MovingMesh[];
  /** Their copies in the heap. Parts may share one. */
  private readonly bodies: Map<Body, Body> = new Map();
  private readonly arrays: ArrayBufferView[] = [];

  constructor(
    private readonly core: SkeletonCalls & MovingMeshCalls,
    { parts, rigs = [] }: RiggedModel,
    private readonly clock?: PoseClock,
  ) {
    this.skeletons = rigs.map((rig) => new Skeleton(core, rig));
    const moving: MovingMesh[] = [];
    this.meshes = parts.map(({ mesh, binding }) => {
      const skeleton = this.skeletons.find(({ rig }) => rig === binding?.rig);
      if (!binding || !skeleton) return mesh;
      const each = new MovingMesh(core, binding, this.inHeap(binding.body), skeleton);
      moving.push(each);
      return Object.assign(each.mesh, mesh.uvs && { uvs: mesh.uvs });
    });
    this.morphed = moving.filter(({ isMorphed }) => isMorphed);
    this.skinned = moving.filter(({ isSkinned }) => isSkinned);
    this.rigid = moving.filter(({ isSkinned }) => !isSkinned);
  }

  /** A layer with no such animation is left out. With none left, the pose is the stored one. */
  pose(layers: readonly PoseLayer[], isInsideOut: boolean = false): void {
    const { skeletons } = this;
    let first = 0;
    this.run('sample', skeletons, (skeleton) => {
      const { length } = skeleton.rig.clips;
      skeleton.sample(
        layers
          .map(({ animation, seconds, weight = 1 }) => ({
            clips: animation - first,
            times: seconds,
            weights: weight,
          }))
          .filter(({ clips }) => clips >= 0 && clips < length),
      );
      first += length;
    });
    this.run('compose', skeletons, (skeleton) => skeleton.compose());
    this.run('world', skeletons, (skeleton) => skeleton.place());
    this.run('morph', this.morphed, (mesh) => mesh.morph());
    this.run('skin', this.skinned, (mesh) => mesh.place(isInsideOut));
    this.run('transform', this.rigid, (mesh) => mesh.place(isInsideOut));
  }

  dispose(): void {
    for (const each of [...this.skeletons, ...this.skinned, ...this.rigid]) each.dispose();
    this.arrays.forEach(this.core.free);
  }

  private run<T>(stage: PoseStage, items: readonly T[], work: (item: T) => void): void {
    if (items.length === 0) return;
    this.clock?.start();
    items.forEach(work);
    this.clock?.stop(stage);
  }

  private inHeap(body: Body): Body {
    const known = this.bodies.get(body);
    if (known) return known;
    const { positions, normals, indices, targets, influences } = body;
    const copied = {
      positions: this.copy(positions),
      normals: this.copy(normals),
      indices,
      targets: targets.map((target) => ({
        positions: target.positions && this.copy(target.positions),
        normals: target.normals && this.copy(target.normals),
      })),
      influences: influences && {
        joints: this.copy(influences.joints),
        weights: this.copy(influences.weights),
      },
    };
    this.bodies.set(body, copied);
    return copied;
  }

  private copy<T extends Float32Array | Uint16Array>(array: T): T {
    const { core } = this;
    const copied =
      array instanceof Uint16Array
        ? core.alloc(Uint16Array, array.length)
        : core.alloc(Float32Array, array.length);
    copied.set(array);
    this.arrays.push(copied);
    return copied as T;
  }
}
