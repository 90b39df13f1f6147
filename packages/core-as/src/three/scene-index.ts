// Everything under a root that a ray can hit: the meshes that the core's scenes answer for, and the other objects,
// which are asked one by one.

import { type Intersection, type Mesh, Object3D, Raycaster } from 'three';
import { keepNearest } from './cast.js';
import { flagsOf } from './checks.js';
import { Clusters } from './clusters.js';
import { raycastMesh } from './mesh-raycast.js';
import { changeCount, type MeshTrees, type PickingCore, type SideTree } from './mesh-trees.js';
import { type Override, override } from './override.js';
import { isThreesRaycast, type Listing, SceneMember } from './scene-member.js';
import type { TreeHolder } from './shared-trees.js';

const CALL: string = 'accelerateScene';

/** It returns `false` to keep the raycaster from the object's descendants. */
type Raycast = (raycaster: Raycaster, hits: Intersection[]) => unknown;

export class SceneIndex {
  /** Whether the next ray must update first. */
  isStale: boolean = false;
  private readonly clusters: Clusters;
  private readonly members: Map<Object3D, SceneMember> = new Map();
  /** Parents come before their children. */
  private others: Object3D[] = [];
  private shapes: Set<MeshTrees> = new Set();
  private doubtfulPoses: TreeHolder[] = [];
  private updates: number = 0;
  /** The `changeCount` at which the shapes were last known to be as they are listed. */
  private checkedAt: number = 0;
  /** The last ray that passed the root by, at which update, and what it met once that has been asked. */
  private readonly line: { raycaster: Raycaster; meshes?: Set<Mesh>; updates: number } = {
    raycaster: new Raycaster(),
    updates: 0,
  };
  private readonly rootsOwnRaycast: Object3D['raycast'];
  private readonly rootRaycast: Override;

  constructor(
    private readonly core: PickingCore,
    private readonly root: Object3D,
  ) {
    this.clusters = new Clusters(core);
    this.rootsOwnRaycast = root.raycast;
    this.rootRaycast = override(root, 'raycast', (raycaster, hits) =>
      this.raycastAll(raycaster, hits),
    );
  }

  update(): void {
    const listing: Listing = { call: CALL, clusters: this.clusters, shapes: new Set() };
    this.isStale = true;
    this.updates++;
    this.others = [];
    this.doubtfulPoses = [];
    this.clusters.beginList();
    this.root.traverse((object) => this.list(object, listing));
    for (const [mesh, member] of this.members)
      if (member.foundAt !== this.updates) this.dismiss(mesh, member);
    this.clusters.endList();
    this.shapes = listing.shapes;
    this.checkedAt = changeCount();
    this.isStale = false;
  }

  /** False if the mesh was not under the root at the last update. */
  refit(call: string, mesh: Mesh): boolean {
    const member = this.members.get(mesh);
    member?.holders.forEach((holder) => holder.trees && holder.refit(call));
    this.isStale = true;
    return member !== undefined || this.others.includes(mesh);
  }

  dispose(): void {
    this.clusters.free();
    for (const [mesh, member] of this.members) this.dismiss(mesh, member);
    this.rootRaycast.restore();
  }

  private list(object: Object3D, listing: Listing): void {
    const member = this.members.get(object) ?? this.admit(object);
    if (member) member.foundAt = this.updates;
    if (member && this.isServed(object, member) && tryListing(member, listing)) {
      if (member.holders[0]?.trees?.isPoseDoubtful) this.doubtfulPoses.push(member.holders[0]);
      return;
    }
    member?.releaseTrees();
    if (this.raycastOf(object) !== Object3D.prototype.raycast) this.others.push(object);
  }

  private admit(object: Object3D): SceneMember | undefined {
    const original = this.raycastOf(object);
    if (!isThreesRaycast(object, original)) return undefined;
    const mesh = object as Mesh,
      raycast =
        object === this.root
          ? this.rootRaycast
          : override(mesh, 'raycast', (raycaster, hits) =>
              this.raycastOne(mesh, original, raycaster, hits),
            );
    const member = new SceneMember(this.core, mesh, raycast);
    this.members.set(mesh, member);
    return member;
  }

  private dismiss(mesh: Object3D, member: SceneMember): void {
    member.releaseTrees();
    member.raycast.restore();
    this.members.delete(mesh);
  }

  /** A mesh is not, once the app has given it another `raycast`. */
  private isServed(mesh: Object3D, { raycast }: SceneMember): boolean {
    return mesh === this.root || raycast.isInPlace();
  }

  private raycastOf(object: Object3D): Raycast {
    return object === this.root ? this.rootsOwnRaycast : object.raycast;
  }

  private raycastAll(raycaster: Raycaster, hits: Intersection[]): false {
    const first = hits.length;
    this.whileCurrent(hits, () => {
      const closed = this.askOthers(raycaster, hits);
      this.castIntoScenes(
        raycaster,
        hits,
        (mesh) => isInLayers(mesh, raycaster) && !isUnderAny(closed, mesh),
      );
    });
    if (raycaster.firstHitOnly === true) keepNearest(hits, first);
    return false;
  }

  /** For a call that passes the root by. */
  private raycastOne(
    mesh: Mesh,
    original: Raycast,
    raycaster: Raycaster,
    hits: Intersection[],
  ): void {
    const { isInstancedMesh, isBatchedMesh } = flagsOf(mesh),
      isNearestEnough = raycaster.firstHitOnly === true,
      member = this.members.get(mesh) as SceneMember,
      first = hits.length;
    if (!member.hasTrees) original.call(mesh, raycaster, hits);
    else if (!isInstancedMesh && !isBatchedMesh)
      raycastMesh(CALL, this.core, member.holders[0], raycaster, isNearestEnough, hits);
    else {
      this.whileCurrent(hits, () => {
        if (this.mayBeHit(mesh, raycaster))
          this.castIntoScenes(raycaster, hits, (each) => each === mesh);
      });
      // It may just have turned out to have left the root, or to have been given another `raycast`.
      if (!member.hasTrees) original.call(mesh, raycaster, hits);
    }
    if (isNearestEnough) keepNearest(hits, first);
  }

  /** Such a call may ask each mesh in turn about one ray. From the second on, one cast finds the few that are worth asking. */
  private mayBeHit(mesh: Mesh, { ray, near, far }: Raycaster): boolean {
    const { line } = this,
      last = line.raycaster;
    if (
      line.updates !== this.updates ||
      !last.ray.equals(ray) ||
      last.near !== near ||
      last.far !== far
    ) {
      Object.assign(last, { near, far }).ray.copy(ray);
      line.updates = this.updates;
      line.meshes = undefined;
      return true;
    }
    if (!line.meshes) {
      const meshes = (line.meshes = new Set());
      this.clusters.cast(last, (holder) => (meshes.add(holder.mesh), false), []);
    }
    return line.meshes.has(mesh);
  }

  /** Updates first if that is known to be needed, and casts again if a hit shows that it was. */
  private whileCurrent(hits: Intersection[], cast: () => void): void {
    for (const holder of this.doubtfulPoses) holder.current(CALL);
    if (this.isStale || this.haveShapesChanged()) this.update();
    const first = hits.length;
    cast();
    if (!this.isStale) return;
    hits.length = first;
    this.update();
    cast();
  }

  /** Another picker may have refitted a shape that it shares with this one. */
  private haveShapesChanged(): boolean {
    if (this.checkedAt === changeCount()) return false;
    for (const { version } of this.shapes) if (version > this.checkedAt) return true;
    this.checkedAt = changeCount();
    return false;
  }

  /** Returns those that keep the raycaster from their descendants. */
  private askOthers(raycaster: Raycaster, hits: Intersection[]): Set<Object3D> | undefined {
    let closed: Set<Object3D> | undefined;
    for (const object of this.others) {
      if (!isInLayers(object, raycaster) || isUnderAny(closed, object)) continue;
      if (this.raycastOf(object).call(object, raycaster, hits) === false)
        (closed ??= new Set()).add(object);
    }
    return closed;
  }

  private castIntoScenes(
    raycaster: Raycaster,
    hits: Intersection[],
    isWanted: (mesh: Mesh) => boolean,
  ): void {
    const counts = (holder: TreeHolder, tree: SideTree): boolean => {
      if (!isWanted(holder.mesh)) return false;
      this.isStale ||= !this.isAsListed(holder, tree);
      return !this.isStale;
    };
    this.clusters.cast(raycaster, counts, hits);
  }

  private isAsListed({ mesh, range }: TreeHolder, { owner }: SideTree): boolean {
    let ancestor: Object3D | null = mesh;
    while (ancestor && ancestor !== this.root) ancestor = ancestor.parent;
    return (
      ancestor !== null &&
      this.isServed(mesh, this.members.get(mesh) as SceneMember) &&
      owner.fit(mesh, range)
    );
  }
}

/** A mesh that the core refuses, such as one whose vertices are on the GPU alone, is left to three. */
function tryListing(member: SceneMember, listing: Listing): boolean {
  try {
    member.list(listing);
    return true;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof RangeError)) throw error;
    return false;
  }
}

/** Not by `layers.test`, which the root's picker may have replaced. */
function isInLayers({ layers }: Object3D, raycaster: Raycaster): boolean {
  return (layers.mask & raycaster.layers.mask) !== 0;
}

function isUnderAny(ancestors: Set<Object3D> | undefined, { parent }: Object3D): boolean {
  return (
    ancestors !== undefined &&
    parent !== null &&
    (ancestors.has(parent) || isUnderAny(ancestors, parent))
  );
}
