// Culling a crowd: to a list, to the matrices that are drawn, and as the end of a whole frame.

import { type Core, createCore, type ItemSelection, quat } from '@eyespace/core-as';
import { type Arrays, coreContenders } from '../contenders/core.js';
import { instancedMeshTrial, threeCuller } from '../contenders/instance-peers.js';
import { loadThree } from '../contenders/peers.js';
import { RadixSort } from '../contenders/radix-sort.js';
import { BOUNDS, type Crowd, crowdOf, nearFirst } from '../job/crowd.js';
import { itemOf, randomFloats, tabulate } from '../job/inputs.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';

const SIZE: number = 100_000;
const SECONDS: number = 1 / 60;
const EZ = '@three.ez/instanced-mesh';
const EZ_TREE = '@three.ez/instanced-mesh, tree';

const selectionIn = ({ out }: Arrays, count: number): ItemSelection | undefined =>
  out(({ alloc }) => ({ count: 0, indices: alloc(Uint32Array, count) }));

const matricesOf = ({ matrices }: Crowd, indices: ArrayLike<number>): Float32Array =>
  tabulate(indices.length, 16, (i) => itemOf(matrices, 16, indices[i]));

/** Culls and gathers, and gives the matrices that are drawn. */
function drawer(
  core: Core,
  arrays: Arrays,
  crowd: Crowd,
  order: 'index' | 'nearFirst',
): (matrices: Float32Array) => Float32Array {
  const visible = selectionIn(arrays, crowd.matrices.length / 16),
    drawn = arrays.floats(16 * crowd.visible.length),
    options = { order };
  return (matrices) =>
    core.gather(
      matrices,
      16,
      core.cullInstances(crowd.viewProjection, matrices, BOUNDS, options, visible),
      drawn,
    );
}

export function visibleList(id: string, inView: string, shareInView: number): Workload {
  return defineWorkload({
    id,
    title: `List the instances in view, ${inView} of them`,
    unit: 'instances',
    size: SIZE,
    rivals: {
      three: '',
      [EZ]: '',
      [EZ_TREE]: 'needs a still scene: its tree is built outside the time',
    },
    create(count) {
      const crowd = crowdOf(count, shareInView);
      return {
        items: count,
        bytes: 64 * count + 4 * crowd.visible.length,
        reference: () => crowd.visible,
        contenders: {
          ...coreContenders(
            (core, arrays) => {
              const matrices = arrays.copy(crowd.matrices),
                out = selectionIn(arrays, count);
              return () =>
                core.cullInstances(crowd.viewProjection, matrices, BOUNDS, undefined, out);
            },
            (visible) => visible.indices.subarray(0, visible.count),
          ),
          async three(): Promise<Trial> {
            const { matrix, isInView } = await threeCuller(crowd),
              { matrices } = crowd,
              indices = new Uint32Array(count);
            const run = (): number => {
              let found = 0;
              for (let i = 0; i < count; i++) {
                matrix.fromArray(matrices, 16 * i);
                if (isInView()) indices[found++] = i;
              }
              return found;
            };
            return { run, output: () => indices.subarray(0, run()) };
          },
          [EZ]: () => instancedMeshTrial(crowd, 'every instance'),
          [EZ_TREE]: () => instancedMeshTrial(crowd, 'tree'),
        },
      };
    },
  });
}

export const visibleInScene: Workload = defineWorkload({
  id: 'cull-scene',
  title: 'List the instances of a still scene that are in view, a hundredth of them',
  unit: 'instances',
  size: SIZE,
  rivals: { [EZ_TREE]: "lists them in its tree's order, where we list them in their own" },
  create(count) {
    const crowd = crowdOf(count, 0.01),
      { positions, indices } = createCore({ backend: 'ts' }).sphere({
        level: 0,
        base: 'octahedron',
      });
    return {
      items: count,
      bytes: 68 * crowd.visible.length,
      reference: () => crowd.visible,
      contenders: {
        ...coreContenders(
          (core, arrays) => {
            const shape = core.buildBvh(
                positions.map((value) => BOUNDS[3] * value),
                indices,
              ),
              scene = core.buildScene([shape], crowd.matrices),
              out = selectionIn(arrays, count);
            return () => core.cullScene(crowd.viewProjection, scene, undefined, out);
          },
          (visible) => visible.indices.subarray(0, visible.count),
        ),
        [EZ_TREE]: () => instancedMeshTrial(crowd, 'tree'),
      },
    };
  },
});

export function instances(order: 'index' | 'nearFirst'): Workload {
  const isSorted = order !== 'index';
  return defineWorkload({
    id: isSorted ? 'instances-sorted' : 'instances',
    title: `Cull${isSorted ? ', sort' : ''} and gather instances, half of them in view`,
    unit: 'instances',
    size: SIZE,
    rivals: { three: isSorted ? 'does not sort' : '' },
    create(count) {
      const crowd = crowdOf(count, 0.5);
      return {
        items: count,
        bytes: 64 * (count + crowd.visible.length),
        reference: () =>
          matricesOf(crowd, isSorted ? nearFirst(crowd, crowd.visible) : crowd.visible),
        contenders: {
          ...coreContenders((core, arrays) => {
            const matrices = arrays.copy(crowd.matrices),
              draw = drawer(core, arrays, crowd, order);
            return () => draw(matrices);
          }),
          async three(): Promise<Trial> {
            const { matrix, isInView } = await threeCuller(crowd),
              { matrices } = crowd,
              drawn = new Float32Array(16 * count);
            const run = (): number => {
              let found = 0;
              for (let i = 0; i < count; i++) {
                matrix.fromArray(matrices, 16 * i);
                if (isInView()) matrix.toArray(drawn, 16 * found++);
              }
              return found;
            };
            const output = (): Float32Array => {
              const each = Array.from({ length: run() }, (_, i) => itemOf(drawn, 16, i));
              if (isSorted) each.sort((a, b) => b[14] - a[14]);
              return tabulate(each.length, 16, (i) => each[i]);
            };
            return { run, output };
          },
        },
      };
    },
  });
}

export const instanceFrame: Workload = defineWorkload({
  id: 'instances-moving',
  title: 'A whole frame of instances: move, turn, compose, cull, sort and gather',
  unit: 'instances',
  size: SIZE,
  rivals: { three: 'sorts by our radix sort in JavaScript' },
  create(count) {
    // Every run makes the same frame: it starts a step before the crowd as it stands.
    const crowd = crowdOf(count, 0.5),
      velocities = randomFloats(8, 3 * count),
      spin = quat.fromAxisAngle([1, 2, 3], SECONDS);
    const places = crowd.translations.map((value, i) => value - SECONDS * velocities[i]),
      turns = tabulate(count, 4, (i) =>
        quat.multiply(itemOf(crowd.rotations, 4, i), quat.conjugate(spin)),
      );
    return {
      items: count,
      bytes: 116 * count + 64 * crowd.visible.length,
      reference: () => matricesOf(crowd, nearFirst(crowd, crowd.visible)),
      contenders: {
        ...coreContenders((core, arrays) => {
          const [from, speeds, before, scales] = [places, velocities, turns, crowd.scales].map(
              arrays.copy,
            ),
            [moved, turned, matrices] = [3, 4, 16].map((stride) => arrays.floats(stride * count)),
            draw = drawer(core, arrays, crowd, 'nearFirst');
          return () => {
            const t = core.addScaled(from, speeds, SECONDS, moved),
              r = core.multiplyQuaternions(before, spin, turned);
            return draw(core.composeMatrices(t, r, scales, matrices));
          };
        }),
        async three(): Promise<Trial> {
          const { Quaternion, Vector3 } = await loadThree(),
            { matrix, sphere, isInView } = await threeCuller(crowd),
            { scales, viewProjection: m } = crowd;
          const [place, velocity, scale] = [0, 0, 0].map(() => new Vector3()),
            turn = new Quaternion(),
            step = new Quaternion().fromArray(spin);
          const [moved, turned, kept, drawn] = [3, 4, 16, 16].map(
              (stride) => new Float32Array(stride * count),
            ),
            sorter = new RadixSort(count);
          const run = (): number => {
            let found = 0;
            for (let i = 0; i < count; i++) {
              place
                .fromArray(places, 3 * i)
                .addScaledVector(velocity.fromArray(velocities, 3 * i), SECONDS);
              place.toArray(moved, 3 * i);
              turn
                .fromArray(turns, 4 * i)
                .multiply(step)
                .toArray(turned, 4 * i);
              matrix.compose(place, turn, scale.fromArray(scales, 3 * i));
              if (!isInView()) continue;
              const { x, y, z } = sphere.center;
              sorter.depths[found] = m[3] * x + m[7] * y + m[11] * z + m[15];
              matrix.toArray(kept, 16 * found++);
            }
            const order = sorter.sort(found);
            for (let i = 0; i < found; i++)
              matrix.fromArray(kept, 16 * order[i]).toArray(drawn, 16 * i);
            return found;
          };
          return { run, output: () => drawn.subarray(0, 16 * run()) };
        },
      },
    };
  },
});
