// Rays against the teapot: the work with the most branches.

import { type Core, createCore, type Mesh, teapot } from '@eyespace/core-as';
import type { MeshBVH } from 'three-mesh-bvh';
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

/** three-mesh-bvh, with its best tree for rays. It sorts the indices in place, so it is given a copy. */
async function loadPeer(
  mesh: Mesh,
  { origins, directions }: RayBatch,
): Promise<{ build(): MeshBVH; cast(bvh: MeshBVH): Float32Array }> {
  const { BufferAttribute, BufferGeometry, DoubleSide, Ray } = await loadThree(),
    { MeshBVH, SAH } = await loadThreeMeshBvh();
  const ray = new Ray(),
    distances = new Float32Array(origins.length / 3);
  return {
    build: () =>
      new MeshBVH(
        new BufferGeometry()
          .setAttribute('position', new BufferAttribute(mesh.positions, 3))
          .setIndex(new BufferAttribute(mesh.indices.slice(), 1)),
        { strategy: SAH },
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
    rivals: {
      'three-mesh-bvh': `raycastFirst, which allocates each hit${isAnyHit ? ' and looks for the nearest' : ''}`,
    },
    floors: isAnyHit ? { heap: 2 } : { heap: 5, ordinary: 5, typescript: 1.5 },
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
          ...coreContenders((core, { copy, floats }): Trial => {
            const bvh = core.buildBvh(mesh.positions, mesh.indices),
              input = { origins: copy(batch.origins), directions: copy(batch.directions) };
            const bytes = copy(new Uint8Array(count));
            const hits = {
              distances: floats(count),
              triangles: copy(new Int32Array(count)),
              barycentrics: floats(2 * count),
            };
            return isAnyHit
              ? {
                  run: () => core.occludedRays(bvh, input, bytes),
                  output: () => bytes.subarray(0, CHECKED),
                }
              : {
                  run: () => core.intersectRays(bvh, input, hits),
                  output: () => checkedPart(hits.distances),
                };
          }),
          async 'three-mesh-bvh'(): Promise<Trial> {
            const { build, cast } = await loadPeer(mesh, batch),
              bvh = build();
            return { run: () => cast(bvh), output: () => asAsked(checkedPart(cast(bvh))) };
          },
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
  rivals: { 'three-mesh-bvh': 'its SAH strategy' },
  floors: { heap: 1, typescript: 1 },
  create(count) {
    const mesh = teapotOf(Math.max(1, Math.round(Math.sqrt(count / 64)))),
      batch = incoherentRays(CHECKED);
    const build = (core: Core): ReturnType<Core['buildBvh']> =>
      core.buildBvh(mesh.positions, mesh.indices);
    return {
      items: mesh.indices.length / 3,
      bytes: mesh.positions.byteLength + 7 * mesh.indices.byteLength,
      reference: () => bruteForce(mesh, batch),
      contenders: {
        ...coreContenders((core) => ({
          run: () => core.free(build(core)),
          output: () => checkedPart(core.intersectRays(build(core), batch).distances),
        })),
        async 'three-mesh-bvh'(): Promise<Trial> {
          const peer = await loadPeer(mesh, batch);
          return { run: peer.build, output: () => checkedPart(peer.cast(peer.build())) };
        },
      },
    };
  },
});
