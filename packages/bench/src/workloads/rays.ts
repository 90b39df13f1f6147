// Rays against the teapot: the work with the most branches.

import type { Hits } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { DEFAULT_TREE, eachTree, loadTrees, TUNED_TREE } from '../contenders/mesh-bvh.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';
import { bruteForce, CHECKED, checkedPart, incoherentRays, teapotOf } from './teapot-rays.js';

export function rays(isAnyHit: boolean): Workload {
  return defineWorkload({
    id: isAnyHit ? 'occluded-rays' : 'rays',
    title: `${isAnyHit ? 'Any' : 'Nearest'} hit on the 32-segment teapot`,
    unit: 'rays',
    size: 10_000,
    // Its `shapecast` can stop at any hit, but takes twice as long as looking for the nearest.
    rivals: eachTree(
      () => `makes an object for each hit${isAnyHit ? ', and finds the nearest' : ''}`,
    ),
    allocating: [DEFAULT_TREE, TUNED_TREE],
    create(count) {
      const mesh = teapotOf(32),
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
              const hits = out(({ alloc }) => ({
                distances: alloc(Float32Array, count),
                triangles: alloc(Int32Array, count),
                barycentrics: alloc(Float32Array, 2 * count),
              }));
              return isAnyHit
                ? () => core.occludedRays(bvh, input, bytes)
                : () => core.intersectRays(bvh, input, hits);
            },
            (result) =>
              'distances' in result ? checkedPart(result.distances) : result.subarray(0, CHECKED),
          ),
          ...eachTree((tree) => async (): Promise<Trial> => {
            const peer = await loadTrees(tree),
              bvh = peer.build(mesh),
              distances = new Float32Array(count);
            const run = (): Float32Array =>
              peer.cast(bvh, batch.origins, batch.directions, distances);
            return { run, output: () => asAsked(checkedPart(run())) };
          }),
        },
      };
    },
  });
}
