// Rays against the teapot: the work with the most branches.

import type { Hits, Mesh } from '@eyespace/core-as';
import { coreContenders, hitsFor } from '../contenders/core.js';
import {
  DEFAULT_TREE,
  eachTree,
  loadTrees,
  type Tree,
  TUNED_TREE,
} from '../contenders/mesh-bvh.js';
import { concatenate } from '../job/inputs.js';
import { defineWorkload, type Preparation, type Trial, type Workload } from '../job/workload.js';
import {
  bruteForce,
  CHECKED,
  checkedPart,
  incoherentRays,
  type RayBatch,
  teapotOf,
} from '../job/teapot-rays.js';

export const nearestHits: Workload = rays(
  'rays',
  'Nearest hit on the 32-segment teapot',
  'nearest',
  () => teapotOf(32),
);
export const anyHits: Workload = rays(
  'occluded-rays',
  'Any hit on the 32-segment teapot',
  'any',
  () => teapotOf(32),
);
export const hitsInWideScene: Workload = rays(
  'rays-wide',
  'Nearest hit on that teapot, with one triangle a million wide and one a million away',
  'nearest',
  () => withOutliers(teapotOf(32)),
);

/** The wide one is a floor, under the mesh and every ray's origin. */
function withOutliers({ positions, normals, indices }: Mesh): Mesh {
  const wide = [-1e6, -1e6, -4, 1e6, -1e6, -4, 0, 1e6, -4],
    distant = [1e6, 0, 0, 1e6, 1, 0, 1e6, 0, 1],
    first = positions.length / 3;
  return {
    positions: concatenate([positions, wide, distant]),
    normals,
    indices: Uint32Array.from([...indices, ...[0, 1, 2, 3, 4, 5].map((k) => first + k)]),
  };
}

function rays(id: string, title: string, hit: 'nearest' | 'any', createMesh: () => Mesh): Workload {
  const isAnyHit = hit === 'any';
  return defineWorkload({
    id,
    title,
    unit: 'rays',
    size: 10_000,
    // Its `shapecast` can stop at any hit, but takes twice as long as looking for the nearest.
    rivals: eachTree(
      () => `makes an object for each hit${isAnyHit ? ', and finds the nearest' : ''}`,
    ),
    allocating: [DEFAULT_TREE, TUNED_TREE],
    create(count) {
      const mesh = createMesh(),
        batch = incoherentRays(count);
      const asAsked = (distances: Float32Array): Float32Array =>
        isAnyHit ? distances.map(Math.sign) : distances;
      return {
        items: count,
        bytes: count * (isAnyHit ? 25 : 40),
        reference: () => asAsked(bruteForce(mesh, batch)),
        contenders: {
          ...coreContenders<Hits | Uint8Array>(
            (core, { copy, out }) => {
              const bvh = core.buildBvh(mesh.positions, mesh.indices),
                input = { origins: copy(batch.origins), directions: copy(batch.directions) };
              const bytes = out(({ alloc }) => alloc(Uint8Array, count));
              const hits = out(hitsFor(count));
              return isAnyHit
                ? () => core.occludedRays(bvh, input, bytes)
                : () => core.intersectRays(bvh, input, hits);
            },
            (result) =>
              'distances' in result ? checkedPart(result.distances) : result.subarray(0, CHECKED),
          ),
          ...peersCasting(mesh, batch, asAsked),
        },
      };
    },
  });
}

function peersCasting(
  mesh: Mesh,
  { origins, directions }: RayBatch,
  asAsked: (distances: Float32Array) => Float32Array = (distances) => distances,
): Record<Tree, Preparation> {
  return eachTree((tree) => async (): Promise<Trial> => {
    const peer = await loadTrees(tree),
      bvh = peer.build(mesh),
      distances = new Float32Array(origins.length / 3);
    const run = (): Float32Array => peer.cast(bvh, origins, directions, distances);
    return { run, output: () => asAsked(checkedPart(run())) };
  });
}

export const oneRayACall: Workload = defineWorkload({
  id: 'one-ray',
  title: 'Nearest hit on the 32-segment teapot, one ray a call',
  unit: 'rays',
  size: 1000,
  rivals: eachTree(() => 'makes an object for each hit'),
  allocating: [DEFAULT_TREE, TUNED_TREE],
  create(count) {
    const mesh = teapotOf(32),
      batch = incoherentRays(count);
    return {
      items: count,
      bytes: 40 * count,
      reference: () => bruteForce(mesh, batch),
      contenders: {
        ...coreContenders((core, { out }) => {
          const bvh = core.buildBvh(mesh.positions, mesh.indices),
            ray = { origins: [0.5, 0.5, 0.5], directions: [0.5, 0.5, 0.5] },
            hit = out(hitsFor(1)),
            distances = new Float32Array(count);
          return () => {
            for (let i = 0; i < count; i++) {
              for (let k = 0; k < 3; k++) {
                ray.origins[k] = batch.origins[3 * i + k];
                ray.directions[k] = batch.directions[3 * i + k];
              }
              distances[i] = core.intersectRays(bvh, ray, hit).distances[0];
            }
            return distances;
          };
        }, checkedPart),
        ...peersCasting(mesh, batch),
      },
    };
  },
});
