// Rays against the teapot: the work with the most branches.

import { createCore, type Hits, type Mesh, teapot } from '@eyespace/core-as';
import type { BVHOptions, MeshBVH } from 'three-mesh-bvh';
import { coreContenders } from '../contenders/core.js';
import { loadThree, loadThreeMeshBvh } from '../contenders/peers.js';
import { randomFloats } from '../job/inputs.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';

interface RayBatch {
  origins: Float32Array;
  directions: Float32Array;
}

/** Brute force takes 65,536 tests a ray, so this many of them are checked. */
const CHECKED: number = 300;

const teapotOf = (segments: number): Mesh =>
  createCore({ backend: 'ts' }).tessellatePatches(teapot(), { segments });

/** Each from a random point around the teapot, towards a random point in its box. Directions are unit. */
function incoherentRays(count: number): RayBatch {
  const centre = [0.2, 0, 1.6],
    half = [3.2, 2, 1.6];
  const origins = randomFloats(1, 3 * count, -5, 5).map((value, i) => centre[i % 3] + value);
  const toward = randomFloats(2, 3 * count, -1, 1).map(
    (value, i) => centre[i % 3] + half[i % 3] * value - origins[i],
  );
  return {
    origins,
    directions: toward.map(
      (value, i) => value / Math.hypot(...toward.subarray(i - (i % 3), i - (i % 3) + 3)),
    ),
  };
}

/** Möller and Trumbore's test of every triangle, in doubles. A miss is 0. */
function bruteForce(
  { positions: p, indices }: Mesh,
  { origins, directions }: RayBatch,
): Float32Array {
  return new Float32Array(Math.min(CHECKED, origins.length / 3)).map((_, ray) => {
    const [ox, oy, oz] = origins.subarray(3 * ray, 3 * ray + 3),
      [dx, dy, dz] = directions.subarray(3 * ray, 3 * ray + 3);
    let nearest = Infinity;
    for (let i = 0; i < indices.length; i += 3) {
      const a = 3 * indices[i],
        b = 3 * indices[i + 1],
        c = 3 * indices[i + 2];
      // prettier-ignore
      const ex = p[b] - p[a], ey = p[b + 1] - p[a + 1], ez = p[b + 2] - p[a + 2],
        fx = p[c] - p[a], fy = p[c + 1] - p[a + 1], fz = p[c + 2] - p[a + 2],
        sx = ox - p[a], sy = oy - p[a + 1], sz = oz - p[a + 2];
      const hx = dy * fz - dz * fy,
        hy = dz * fx - dx * fz,
        hz = dx * fy - dy * fx;
      const qx = sy * ez - sz * ey,
        qy = sz * ex - sx * ez,
        qz = sx * ey - sy * ex;
      const k = 1 / (ex * hx + ey * hy + ez * hz);
      const u = k * (sx * hx + sy * hy + sz * hz),
        v = k * (dx * qx + dy * qy + dz * qz),
        t = k * (fx * qx + fy * qy + fz * qz);
      if (u >= 0 && v >= 0 && u + v <= 1 && t >= 0 && t < nearest) nearest = t;
    }
    return nearest < Infinity ? nearest : 0;
  });
}

const checkedPart = (distances: Float32Array): Float32Array =>
  distances.slice(0, CHECKED).map((t) => (t < Infinity ? t : 0));

const DEFAULT_TREE = 'three-mesh-bvh';
const TUNED_TREE = 'three-mesh-bvh, tuned';
type Tree = typeof DEFAULT_TREE | typeof TUNED_TREE;

/** With the SAH strategy, this casts fastest of its three strategies and leaves of 1 to 16 triangles. */
const TUNED_LEAF_SIZE: number = 3;

const eachTree = <T>(make: (tree: Tree) => T): Record<Tree, T> => ({
  [DEFAULT_TREE]: make(DEFAULT_TREE),
  [TUNED_TREE]: make(TUNED_TREE),
});

/** three-mesh-bvh sorts the indices in place, so it is given a copy. */
async function loadPeer(
  tree: Tree,
  mesh: Mesh,
  { origins, directions }: RayBatch,
): Promise<{ build(): MeshBVH; cast(bvh: MeshBVH): Float32Array }> {
  const { BufferAttribute, BufferGeometry, DoubleSide, Ray } = await loadThree(),
    { MeshBVH, SAH } = await loadThreeMeshBvh();
  const options: BVHOptions =
    tree === TUNED_TREE ? { strategy: SAH, targetLeafSize: TUNED_LEAF_SIZE } : {};
  const ray = new Ray(),
    distances = new Float32Array(origins.length / 3);
  return {
    build: () =>
      new MeshBVH(
        new BufferGeometry()
          .setAttribute('position', new BufferAttribute(mesh.positions, 3))
          .setIndex(new BufferAttribute(mesh.indices.slice(), 1)),
        options,
      ),
    cast(bvh) {
      for (let i = 0; i < distances.length; i++) {
        ray.origin.fromArray(origins, 3 * i);
        ray.direction.fromArray(directions, 3 * i);
        distances[i] = bvh.raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
      }
      return distances;
    },
  };
}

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
            const { build, cast } = await loadPeer(tree, mesh, batch),
              bvh = build();
            return { run: () => cast(bvh), output: () => asAsked(checkedPart(cast(bvh))) };
          }),
        },
      };
    },
  });
}

export const bvhBuild: Workload = defineWorkload({
  id: 'build-bvh',
  title: "The teapot's BVH, which both back ends build in TypeScript",
  unit: 'triangles',
  size: 65_536,
  isOneOff: true,
  isAllTypeScript: true,
  rivals: {
    [DEFAULT_TREE]: 'cuts each box in the middle, where we weigh the cuts',
    [TUNED_TREE]: 'its tree for the fastest rays',
  },
  create(count) {
    const mesh = teapotOf(Math.max(1, Math.round(Math.sqrt(count / 64)))),
      batch = incoherentRays(CHECKED);
    return {
      items: mesh.indices.length / 3,
      bytes: mesh.positions.byteLength + 7 * mesh.indices.byteLength,
      reference: () => bruteForce(mesh, batch),
      contenders: {
        ...coreContenders(
          (core, { copy }) => {
            const positions = copy(mesh.positions),
              indices = copy(mesh.indices);
            let bvh = core.buildBvh(positions, indices);
            return () => {
              core.free(bvh);
              return (bvh = core.buildBvh(positions, indices));
            };
          },
          (bvh, core) => checkedPart(core.intersectRays(bvh, batch).distances),
        ),
        ...eachTree((tree) => async (): Promise<Trial> => {
          const peer = await loadPeer(tree, mesh, batch);
          return { run: peer.build, output: () => checkedPart(peer.cast(peer.build())) };
        }),
      },
    };
  },
});
