// A core scene over shapes that are hit from one side, and that lie near one place. Its instances are listed anew at
// each update, and it is then refitted if the same ones have moved, and built again if they are others.

import type { RaySide, Scene } from '@eyespace/math-ts';
import { Box3, type Intersection, Matrix4, Ray, type Raycaster, Sphere, Vector3 } from 'three';
import { cast } from './cast.js';
import { describeHit } from './intersection.js';
import { changeCount, type PickingCore, type SideTree } from './mesh-trees.js';
import { enclose } from './reach.js';
import type { TreeHolder } from './shared-trees.js';

/** A tree over so few instances is as good wherever they go. */
const FEW: number = 8;
const SAMPLES: number = 33;
const GOLDEN_RATIO: number = 1.618034;

const toWorld: Matrix4 = /* @__PURE__ */ new Matrix4();
const centredRay: Ray = /* @__PURE__ */ new Ray();

/** Whether a hit on this holder's mesh is wanted. It is given the tree that was hit. */
export type HitFilter = (holder: TreeHolder, tree: SideTree) => boolean;

export class Cluster {
  private scene: Scene | undefined;
  private readonly sphere: Sphere = new Sphere();
  /** Of the instances that are listed. */
  count: number = 0;
  private needsBuild: boolean = false;
  private needsRefit: boolean = false;

  // For each instance: whose it is, its tree, its `instanceId` or `batchId` or −1, and its world matrix.
  private readonly holders: TreeHolder[] = [];
  private readonly trees: SideTree[] = [];
  private readonly ids: number[] = [];
  private worldMatrices: Float64Array = new Float64Array(16);

  private width: number = 0;
  private matrices: Float32Array = new Float32Array(0);
  /** x y z of each instance when the scene was built. */
  private homes: Float32Array = new Float32Array(0);
  /**
   * The sum of the squares of how far the instances are from home. Once that passes the square of the scene's
   * width, a ray meets about one box more than it would in a new tree.
   */
  private drift: number = 0;
  /** The `changeCount` at the end of the last list. */
  private listedAt: number = 0;

  /** @param middle - The core's matrices and rays are measured from here, so that they keep their digits in 32 bits. */
  constructor(
    private readonly core: PickingCore,
    readonly side: RaySide,
    readonly middle: Vector3,
  ) {}

  beginList(): void {
    this.count = 0;
  }

  /** It writes only what has changed, since most of a scene stands still. */
  add(holder: TreeHolder, tree: SideTree, id: number, { elements }: Matrix4): void {
    const i = this.count++;
    if (this.trees[i] !== tree) {
      this.trees[i] = tree;
      this.needsBuild = true;
    }
    if (this.holders[i] !== holder) this.holders[i] = holder;
    this.ids[i] = id;
    if (tree.owner.version > this.listedAt) this.needsRefit = true;
    if (16 * i === this.worldMatrices.length) {
      const shorter = this.worldMatrices;
      (this.worldMatrices = new Float64Array(2 * shorter.length)).set(shorter);
    }

    const { worldMatrices } = this;
    let k = 0;
    while (k < 16 && worldMatrices[16 * i + k] === elements[k]) k++;
    if (k === 16) return;
    for (; k < 16; k++) worldMatrices[16 * i + k] = elements[k];
    if (this.needsBuild) return;
    this.drift -= this.driftOf(i);
    this.writeCentred(i);
    this.drift += this.driftOf(i);
    this.needsRefit = true;
  }

  endList(): void {
    const { count, core } = this;
    if (count < this.trees.length) {
      this.holders.length = this.trees.length = this.ids.length = count;
      this.needsBuild = true;
    }
    const isNew = this.needsBuild || !(this.drift <= this.width ** 2);
    if (isNew) this.build();
    else if (this.needsRefit) core.refitScene(this.scene as Scene, this.matrices);
    else return;
    enclose([core.boundsOf(this.scene as Scene)], this.sphere);
    if (isNew) this.width = this.typicalWidth();
    this.needsBuild = this.needsRefit = false;
    this.listedAt = changeCount();
  }

  free(): void {
    this.core.free(this.scene);
    this.scene = undefined;
  }

  cast(raycaster: Raycaster, counts: HitFilter, hits: Intersection[]): void {
    const { scene, side, sphere } = this,
      { ray, near, far, firstHitOnly } = raycaster;
    if (!scene) return;
    centredRay.origin.subVectors(ray.origin, this.middle);
    centredRay.direction.copy(ray.direction).normalize();
    if (centredRay.distanceSqToPoint(sphere.center) > (1.01 * sphere.radius) ** 2) return;
    const confirm = (triangle: number, i: number): Intersection | undefined => {
      const holder = this.holders[i],
        tree = this.trees[i];
      if (!counts(holder, tree)) return undefined;
      const hit = describeHit(
        holder.mesh,
        toWorld.fromArray(this.worldMatrices, 16 * i),
        tree,
        triangle,
        raycaster,
      );
      if (hit && holder.range) hit.batchId = this.ids[i];
      else if (hit && this.ids[i] >= 0) hit.instanceId = this.ids[i];
      return hit;
    };
    cast(
      this.core,
      { tree: scene, side, sphere, confirm },
      { ray: centredRay, near, far },
      firstHitOnly === true,
      hits,
    );
  }

  private build(): void {
    const { count } = this,
      numbers = new Map<SideTree, number>(),
      treeIndices = new Uint32Array(count);
    this.trees.forEach((tree, i) => {
      if (!numbers.has(tree)) numbers.set(tree, numbers.size);
      treeIndices[i] = numbers.get(tree) as number;
    });
    this.matrices = new Float32Array(16 * count);
    this.homes = new Float32Array(3 * count);
    this.drift = 0;
    for (let i = 0; i < count; i++) {
      this.writeCentred(i);
      for (let k = 0; k < 3; k++) this.homes[3 * i + k] = this.matrices[16 * i + 12 + k];
    }
    this.free();
    const trees = Array.from(numbers.keys(), ({ bvh }) => bvh);
    this.scene = this.core.buildScene(trees, this.matrices, { treeIndices });
  }

  /**
   * How far apart two instances usually are, plus their size. It is a median, so that a vast ground does not count, and
   * it leaves out pairs at one place, such as a pool's spares.
   */
  private typicalWidth(): number {
    const { count, homes, trees } = this,
      [a, b] = [new Vector3(), new Vector3()],
      widths: number[] = [];
    if (count <= FEW) return Infinity;
    for (let k = 0; k < SAMPLES; k++) {
      const i = Math.floor((k * count) / SAMPLES),
        other = Math.floor(((k * GOLDEN_RATIO) % 1) * count),
        gap = a.fromArray(homes, 3 * i).distanceTo(b.fromArray(homes, 3 * other)),
        scale = toWorld.fromArray(this.worldMatrices, 16 * i).getMaxScaleOnAxis();
      if (gap > 0 && gap + scale < Infinity)
        widths.push(gap + scale * trees[i].owner.sphere.radius);
    }
    if (widths.length === 0) return new Box3().setFromArray(homes).getSize(a).length() || 0;
    return widths.sort((x, y) => x - y)[widths.length >> 1];
  }

  private writeCentred(i: number): void {
    const { matrices, worldMatrices, middle } = this,
      at = 16 * i;
    for (let k = at; k < at + 16; k++) matrices[k] = worldMatrices[k];
    matrices[at + 12] = worldMatrices[at + 12] - middle.x;
    matrices[at + 13] = worldMatrices[at + 13] - middle.y;
    matrices[at + 14] = worldMatrices[at + 14] - middle.z;
  }

  /** 0 for an instance that is not finite. */
  private driftOf(i: number): number {
    let sum = 0;
    for (let k = 0; k < 3; k++)
      sum += (this.matrices[16 * i + 12 + k] - this.homes[3 * i + k]) ** 2;
    return sum < Infinity ? sum : 0;
  }
}
