// three works in 64 bits, and a core scene in 32, which cannot hold small things that are very far apart: two towns
// on a globe, or a pool's spare instances that are parked out of sight. So each such place gets a scene of its own.

import type { RaySide } from '@eyespace/math-ts';
import { type Intersection, type Matrix4, type Raycaster, Vector3 } from 'three';
import { Cluster, type HitFilter } from './cluster.js';
import type { PickingCore, SideTree } from './mesh-trees.js';
import { squaredStretchOf } from './reach.js';
import type { TreeHolder } from './shared-trees.js';

/** A shape this many times its size from a cluster's middle is rounded by about a two-thousandth of that size. */
const REACH: number = 2 ** 13;

/** So many clusters of each side are searched in turn. Any more lie on a grid, and are looked up. */
const MAX_SEARCHED: number = 8;

/** Each cluster costs every ray and every update. With more cells than this in use, the grid is made coarser. */
const MAX_CELLS: number = 64;

export class Clusters {
  private readonly bySide: Record<RaySide, Cluster[]> = { front: [], both: [], back: [] };
  private readonly byCell: Map<string, Cluster> = new Map();
  /** The grid's spacing for even the smallest shape, and the finest that `byCell` has. */
  private leastSpacing: number = 0;
  private finestSpacing: number = Infinity;
  private all: Cluster[] = [];

  constructor(private readonly core: PickingCore) {}

  beginList(): void {
    for (const cluster of this.all) cluster.beginList();
  }

  add(holder: TreeHolder, tree: SideTree, id: number, toWorld: Matrix4): void {
    this.clusterFor(tree, toWorld).add(holder, tree, id, toWorld);
  }

  endList(): void {
    for (const cluster of this.all) {
      const { count, side } = cluster;
      if (count > 0) cluster.endList();
      else {
        cluster.free();
        this.bySide[side] = this.bySide[side].filter((other) => other !== cluster);
      }
    }
    for (const [cell, { count }] of this.byCell) if (count === 0) this.byCell.delete(cell);
    if (this.byCell.size === 0) [this.leastSpacing, this.finestSpacing] = [0, Infinity];
    this.all = this.all.filter(({ count }) => count > 0);
  }

  cast(raycaster: Raycaster, counts: HitFilter, hits: Intersection[]): void {
    for (const cluster of this.all) cluster.cast(raycaster, counts, hits);
  }

  free(): void {
    for (const cluster of this.all) cluster.free();
  }

  /** The first one in reach, or else a new one. What has no size is never hit, and goes anywhere. */
  private clusterFor({ side, owner }: SideTree, toWorld: Matrix4): Cluster {
    const clusters = this.bySide[side],
      m = toWorld.elements,
      reach = squaredStretchOf(toWorld) * (REACH * owner.sphere.radius) ** 2 || Infinity;
    for (const cluster of clusters) {
      const { x, y, z } = cluster.middle,
        squared = (m[12] - x) ** 2 + (m[13] - y) ** 2 + (m[14] - z) ** 2;
      if (!(squared > reach && squared < Infinity)) return cluster;
    }
    const place = new Vector3().fromArray(m, 12);
    if (clusters.length === MAX_SEARCHED) return this.clusterOnGrid(side, place, Math.sqrt(reach));
    clusters.push(this.newCluster(side, place.lengthSq() < Infinity ? place : new Vector3()));
    return clusters[clusters.length - 1];
  }

  /** Its middle is the nearest point of a grid whose spacing is a power of four: within the reach, if there are cells enough. */
  private clusterOnGrid(side: RaySide, place: Vector3, reach: number): Cluster {
    const { byCell } = this;
    if (byCell.size > MAX_CELLS) {
      // Those clusters serve until the next list, which leaves them empty.
      byCell.clear();
      [this.leastSpacing, this.finestSpacing] = [4 * this.finestSpacing, Infinity];
    }
    const spacing = Math.max(4 ** Math.floor(Math.log2(reach) / 2), this.leastSpacing),
      { x, y, z } = place.divideScalar(spacing).round().multiplyScalar(spacing),
      cell = `${side} ${x} ${y} ${z}`;
    this.finestSpacing = Math.min(this.finestSpacing, spacing);
    if (!byCell.has(cell)) byCell.set(cell, this.newCluster(side, place));
    return byCell.get(cell) as Cluster;
  }

  private newCluster(side: RaySide, middle: Vector3): Cluster {
    const cluster = new Cluster(this.core, side, middle);
    this.all.push(cluster);
    return cluster;
  }
}
