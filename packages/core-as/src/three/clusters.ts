// three works in 64 bits, and a core scene in 32, which cannot hold small things that are very far apart: two towns
// on a globe, or a pool's spare instances that are parked out of sight. So each such place gets a scene of its own.

import type { RaySide } from '@eyespace/math-ts';
import { type Intersection, type Matrix4, type Raycaster, Vector3 } from 'three';
import { Cluster, type HitFilter } from './cluster.js';
import type { PickingCore, SideTree } from './mesh-trees.js';
import type { TreeHolder } from './shared-trees.js';

/** A shape this many times its size from a cluster's middle is rounded by about a two-thousandth of that size. */
const REACH: number = 2 ** 13;

/** For each side. Every ray is held against all of their spheres. */
const MAX_CLUSTERS: number = 32;

export class Clusters {
  private readonly bySide: Record<RaySide, Cluster[]> = { front: [], both: [], back: [] };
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
    this.all = this.all.filter(({ count }) => count > 0);
  }

  cast(raycaster: Raycaster, counts: HitFilter, hits: Intersection[]): void {
    for (const cluster of this.all) cluster.cast(raycaster, counts, hits);
  }

  free(): void {
    for (const cluster of this.all) cluster.free();
  }

  /** The first one in reach, or else a new one, or else the nearest. What has no size is never hit, and goes anywhere. */
  private clusterFor({ side, owner }: SideTree, { elements: m }: Matrix4): Cluster {
    const clusters = this.bySide[side];
    let scale = 0;
    for (let at = 0; at < 12; at += 4)
      scale += m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2];
    const reach = scale * (REACH * owner.sphere.radius) ** 2 || Infinity;
    let nearest = clusters[0],
      least = Infinity;
    for (const cluster of clusters) {
      const { x, y, z } = cluster.middle,
        squared = (m[12] - x) ** 2 + (m[13] - y) ** 2 + (m[14] - z) ** 2;
      if (!(squared > reach && squared < Infinity)) return cluster;
      if (squared < least) [nearest, least] = [cluster, squared];
    }
    if (clusters.length === MAX_CLUSTERS) return nearest;
    const middle = new Vector3().fromArray(m, 12),
      cluster = new Cluster(this.core, side, middle.lengthSq() < Infinity ? middle : new Vector3());
    clusters.push(cluster);
    this.all.push(cluster);
    return cluster;
  }
}
