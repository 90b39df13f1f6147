// three-mesh-bvh, by default and with the settings that it is fastest with.

import type { Mesh } from '@eyespace/core-as';
import type { BVHOptions, HitPointInfo, MeshBVH } from 'three-mesh-bvh';
import { loadThree, loadThreeMeshBvh } from './peers.js';

export const DEFAULT_TREE = 'three-mesh-bvh';
export const TUNED_TREE = 'three-mesh-bvh, tuned';
export type Tree = typeof DEFAULT_TREE | typeof TUNED_TREE;

/** With the SAH strategy, this casts fastest of its three strategies and leaves of 1 to 16 triangles. */
const TUNED_LEAF_SIZE: number = 3;

export const eachTree = <T>(make: (tree: Tree) => T): Record<Tree, T> => ({
  [DEFAULT_TREE]: make(DEFAULT_TREE),
  [TUNED_TREE]: make(TUNED_TREE),
});

export interface PeerTrees {
  build(mesh: Mesh): MeshBVH;
  /** Writes the distance to each ray's nearest hit. */
  cast(
    bvh: MeshBVH,
    origins: Float32Array,
    directions: Float32Array,
    out: Float32Array,
  ): Float32Array;
  /** Writes each point's distance from the mesh. */
  measure(bvh: MeshBVH, points: Float32Array, out: Float32Array): Float32Array;
}

export async function loadTrees(tree: Tree): Promise<PeerTrees> {
  const { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } = await loadThree(),
    { MeshBVH, SAH } = await loadThreeMeshBvh();
  const options: BVHOptions =
    tree === TUNED_TREE ? { strategy: SAH, targetLeafSize: TUNED_LEAF_SIZE } : {};
  const ray = new Ray(),
    point = new Vector3(),
    closest: HitPointInfo = { point: new Vector3(), distance: 0, faceIndex: 0 };
  return {
    // It sorts the indices in place, so it is given a copy.
    build: ({ positions, indices }) =>
      new MeshBVH(
        new BufferGeometry()
          .setAttribute('position', new BufferAttribute(positions, 3))
          .setIndex(new BufferAttribute(indices.slice(), 1)),
        options,
      ),
    cast(bvh, origins, directions, out) {
      for (let i = 0; i < out.length; i++) {
        ray.origin.fromArray(origins, 3 * i);
        ray.direction.fromArray(directions, 3 * i);
        out[i] = bvh.raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
      }
      return out;
    },
    measure(bvh, points, out) {
      for (let i = 0; i < out.length; i++) {
        bvh.closestPointToPoint(point.fromArray(points, 3 * i), closest);
        out[i] = closest.distance;
      }
      return out;
    },
  };
}
