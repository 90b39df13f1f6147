// One tree over many teapots: building it, refitting it, and casting rays at it. A tree is checked by its rays.

import type { Bvh, Core, Mesh, Scene } from '@eyespace/core-as';
import type { ObjectBVH } from 'three-mesh-bvh';
import { coreContenders, hitsFor } from '../contenders/core.js';
import { type Copies, copiesOf, loadObjectBvh, OBJECT_BVH } from '../contenders/object-bvh.js';
import { loadThreeHelpers } from '../contenders/peers.js';
import { type Field, fieldOf, hitsInField } from '../job/teapot-field.js';
import { checkedPart, teapotOf } from '../job/teapot-rays.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';

const TEAPOTS: number = 10_000;
const RAYS: number = 1000;
const MESHES: number = 500;

/** Brute force tests several teapots for each ray, so this many rays are checked. */
const CHECKED: number = 60;

const firstOf = (distances: Float32Array): Float32Array =>
  checkedPart(distances.subarray(0, CHECKED));

const ourHits =
  (field: Field) =>
  (scene: Scene, core: Core): Float32Array =>
    firstOf(core.intersectRays(scene, field).distances);

const peerHits = (copies: Copies, field: Field, bvh: ObjectBVH, out: Float32Array): Float32Array =>
  copies.cast(field, (raycaster) => bvh.raycast(raycaster), out);

const treesOf = (core: Core, { positions, indices }: Mesh): Bvh[] => [
  core.buildBvh(positions, indices),
];

export const sceneBuild: Workload = defineWorkload({
  id: 'build-scene',
  title: 'Build a scene of teapots that share a tree',
  unit: 'instances',
  size: TEAPOTS,
  isOneOff: true,
  hasNoOut: true,
  rivals: { [OBJECT_BVH]: 'cuts each box in the middle, where we weigh the cuts' },
  create(count) {
    const mesh = teapotOf(32),
      field = fieldOf(count, CHECKED);
    return {
      items: count,
      bytes: 192 * count,
      reference: () => hitsInField(mesh, field.matrices, field, CHECKED),
      contenders: {
        ...coreContenders((core, { copy }) => {
          const trees = treesOf(core, mesh),
            matrices = copy(field.matrices);
          let scene: Scene | undefined;
          return () => {
            core.free(scene);
            return (scene = core.buildScene(trees, matrices));
          };
        }, ourHits(field)),
        async [OBJECT_BVH](): Promise<Trial> {
          const copies = await copiesOf(mesh, field.matrices, 'instances'),
            build = await loadObjectBvh(mesh, copies);
          return {
            run: () => build(false),
            output: () => firstOf(peerHits(copies, field, build(false), new Float32Array(CHECKED))),
          };
        },
      },
    };
  },
});

export const sceneRefit: Workload = defineWorkload({
  id: 'refit-scene',
  title: 'Refit that scene after every teapot has moved',
  unit: 'instances',
  size: TEAPOTS,
  hasNoOut: true,
  rivals: { [OBJECT_BVH]: 'keeps no copy of the matrices, so it writes only boxes' },
  create(count) {
    const mesh = teapotOf(32),
      field = fieldOf(count, CHECKED);
    return {
      items: count,
      bytes: 192 * count,
      reference: () => hitsInField(mesh, field.moved, field, CHECKED),
      contenders: {
        ...coreContenders((core, { copy }) => {
          const scene = core.buildScene(treesOf(core, mesh), field.matrices),
            moved = copy(field.moved);
          return () => core.refitScene(scene, moved);
        }, ourHits(field)),
        async [OBJECT_BVH](): Promise<Trial> {
          const copies = await copiesOf(mesh, field.matrices, 'instances'),
            bvh = (await loadObjectBvh(mesh, copies))(false);
          copies.place(field.moved);
          return {
            run: () => bvh.refit(),
            output: () => firstOf(peerHits(copies, field, bvh, new Float32Array(CHECKED))),
          };
        },
      },
    };
  },
});

async function peerCasting(mesh: Mesh, field: Field, kind: 'instances' | 'meshes'): Promise<Trial> {
  const copies = await copiesOf(mesh, field.matrices, kind),
    bvh = (await loadObjectBvh(mesh, copies))(true),
    distances = new Float32Array(field.origins.length / 3);
  return { run: () => peerHits(copies, field, bvh, distances), output: () => firstOf(distances) };
}

export const sceneRays: Workload = defineWorkload({
  id: 'scene-rays',
  title: 'Nearest hit among 10,000 teapots',
  unit: 'rays',
  size: RAYS,
  rivals: { [OBJECT_BVH]: 'makes an object for each hit' },
  allocating: [OBJECT_BVH],
  create(count) {
    const mesh = teapotOf(32),
      field = fieldOf(TEAPOTS, count);
    return {
      items: count,
      bytes: 44 * count,
      reference: () => hitsInField(mesh, field.matrices, field, CHECKED),
      contenders: {
        ...coreContenders(
          (core, { copy, out }) => {
            const scene = core.buildScene(treesOf(core, mesh), field.matrices),
              rays = { origins: copy(field.origins), directions: copy(field.directions) };
            const hits = out((memory) => ({
              ...hitsFor(count)(memory),
              instances: memory.alloc(Int32Array, count),
            }));
            return () => core.intersectRays(scene, rays, hits);
          },
          ({ distances }) => firstOf(distances),
        ),
        [OBJECT_BVH]: () => peerCasting(mesh, field, 'instances'),
      },
    };
  },
});

export const sceneRaycaster: Workload = defineWorkload({
  id: 'scene-raycaster',
  title: "three's Raycaster with firstHitOnly on 500 meshes, through accelerateScene",
  unit: 'rays',
  size: RAYS,
  hasNoOut: true,
  rivals: { [OBJECT_BVH]: '' },
  create(count) {
    const mesh = teapotOf(32),
      field = fieldOf(MESHES, count);
    return {
      items: count,
      bytes: 28 * count,
      reference: () => hitsInField(mesh, field.matrices, field, CHECKED),
      contenders: {
        ...coreContenders(async (core) => {
          const copies = await copiesOf(mesh, field.matrices, 'meshes'),
            { root } = copies,
            distances = new Float32Array(count);
          (await loadThreeHelpers()).accelerateScene(core, root);
          return () =>
            copies.cast(field, (raycaster) => raycaster.intersectObject(root), distances);
        }, firstOf),
        [OBJECT_BVH]: () => peerCasting(mesh, field, 'meshes'),
      },
    };
  },
});
