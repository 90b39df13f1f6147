// Building the teapot's tree, refitting it, and loading it. A tree is checked by the rays that are then cast at it.

import { type Bvh, type Core, createCore, type Mesh } from '@eyespace/core-as';
import type { MeshBVH } from 'three-mesh-bvh';
import { coreContenders } from '../contenders/core.js';
import {
  DEFAULT_TREE,
  eachTree,
  loadTrees,
  type PeerTrees,
  TUNED_TREE,
} from '../contenders/mesh-bvh.js';
import {
  type CoreContender,
  defineWorkload,
  HEAP,
  type Preparation,
  type Trial,
  type Workload,
} from '../job/workload.js';
import { bruteForce, CHECKED, checkedPart, incoherentRays, teapotOf } from '../job/teapot-rays.js';

const teapotOfAbout = (triangles: number): Mesh =>
  teapotOf(Math.max(1, Math.round(Math.sqrt(triangles / 64))));

const rightHits = (mesh: Mesh): Float32Array => bruteForce(mesh, incoherentRays(CHECKED));

const ourHits = (bvh: Bvh, core: Core): Float32Array =>
  checkedPart(core.intersectRays(bvh, incoherentRays(CHECKED)).distances);

function peerHits(bvh: MeshBVH, peer: PeerTrees): Float32Array {
  const { origins, directions } = incoherentRays(CHECKED);
  return checkedPart(peer.cast(bvh, origins, directions, new Float32Array(CHECKED)));
}

/** Each run frees the tree of the one before. */
function replacing(core: Core, make: () => Bvh): () => Bvh {
  let bvh = make();
  return () => {
    core.free(bvh);
    return (bvh = make());
  };
}

function building(mesh: Mesh): Record<CoreContender, Preparation> {
  return coreContenders((core, { copy }) => {
    const positions = copy(mesh.positions),
      indices = copy(mesh.indices);
    return replacing(core, () => core.buildBvh(positions, indices));
  }, ourHits);
}

export const bvhBuild: Workload = defineWorkload({
  id: 'build-bvh',
  title: "Build the teapot's BVH",
  unit: 'triangles',
  size: 65_536,
  isOneOff: true,
  hasNoOut: true,
  rivals: {
    [DEFAULT_TREE]: 'cuts each box in the middle, where we weigh the cuts',
    [TUNED_TREE]: 'its tree for the fastest rays',
  },
  create(count) {
    const mesh = teapotOfAbout(count);
    return {
      items: mesh.indices.length / 3,
      bytes: mesh.positions.byteLength + 8 * mesh.indices.byteLength,
      reference: () => rightHits(mesh),
      contenders: {
        ...building(mesh),
        ...eachTree((tree) => async (): Promise<Trial> => {
          const peer = await loadTrees(tree);
          return { run: () => peer.build(mesh), output: () => peerHits(peer.build(mesh), peer) };
        }),
      },
    };
  },
});

export const bvhRefit: Workload = defineWorkload({
  id: 'refit-bvh',
  title: "Refit the teapot's BVH to a bent teapot",
  unit: 'triangles',
  size: 65_536,
  hasNoOut: true,
  rivals: eachTree(() => 'keeps no copy of the triangles, so it writes only boxes'),
  create(count) {
    const mesh = teapotOfAbout(count);
    const bent = mesh.positions.map((value, i, all) =>
      i % 3 === 0 ? value + 0.3 * Math.sin(2 * all[i + 2]) : value,
    );
    return {
      items: mesh.indices.length / 3,
      bytes: mesh.positions.byteLength + 7 * mesh.indices.byteLength,
      reference: () => rightHits({ ...mesh, positions: bent }),
      contenders: {
        ...coreContenders((core, { copy }) => {
          const bvh = core.buildBvh(mesh.positions, mesh.indices),
            positions = copy(bent);
          return () => core.refitBvh(bvh, positions);
        }, ourHits),
        ...eachTree((tree) => async (): Promise<Trial> => {
          const peer = await loadTrees(tree),
            positions = mesh.positions.slice(),
            bvh = peer.build({ ...mesh, positions });
          positions.set(bent);
          return { run: () => bvh.refit(), output: () => peerHits(bvh, peer) };
        }),
      },
    };
  },
});

export const bvhLoad: Workload = defineWorkload({
  id: 'load-bvh',
  title: "Load the teapot's saved BVH",
  unit: 'triangles',
  size: 65_536,
  isOneOff: true,
  hasNoOut: true,
  rivals: { 'our buildBvh': 'builds it from the mesh, in WebAssembly on heap arrays' },
  create(count) {
    const mesh = teapotOfAbout(count),
      saver = createCore(),
      saved = saver.saveBvh(saver.buildBvh(mesh.positions, mesh.indices));
    return {
      items: mesh.indices.length / 3,
      bytes: saved.length + 7 * mesh.indices.byteLength,
      reference: () => rightHits(mesh),
      contenders: {
        ...coreContenders((core, { copy }) => {
          const bytes = copy(saved);
          return replacing(core, () => core.loadBvh(bytes));
        }, ourHits),
        'our buildBvh': building(mesh)[HEAP],
      },
    };
  },
});
