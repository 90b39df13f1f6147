import { mat4, vec3 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { OUR_RADIX_SORT, RadixSort } from '../contenders/radix-sort.js';
import { itemOf, randomFloats, tabulate } from '../job/inputs.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';

export const sortByDepth: Workload = defineWorkload({
  id: 'sort',
  title: 'Points sorted by depth',
  unit: 'points',
  size: 1_000_000,
  rivals: { [OUR_RADIX_SORT]: '' },
  create(count) {
    const points = randomFloats(1, 3 * count, -5, 5),
      view = mat4.lookAt([3, 2, 9], [0, 0, 0], [0, 1, 0]);
    // An order is checked by the depths that it gives, since rounding may exchange points that are nearly level.
    const depthsIn = (order: Uint32Array): Float32Array =>
      tabulate(count, 1, (i) => [
        vec3.transformMat4<number[]>(itemOf(points, 3, order[i]), view, [])[2],
      ]);
    return {
      items: count,
      bytes: 16 * count,
      reference: () => depthsIn(new Uint32Array(count).map((_, i) => i)).sort(),
      contenders: {
        ...coreContenders((core, arrays) => {
          const from = arrays.copy(points),
            out = arrays.out(({ alloc }) => alloc(Uint32Array, count));
          return () => core.sortByDepth(view, from, out);
        }, depthsIn),
        [OUR_RADIX_SORT](): Trial {
          const sorter = new RadixSort(count),
            { depths } = sorter;
          const run = (): Uint32Array => {
            const a = view[2],
              b = view[6],
              c = view[10],
              d = view[14];
            for (let i = 0; i < count; i++)
              depths[i] = a * points[3 * i] + b * points[3 * i + 1] + c * points[3 * i + 2] + d;
            return sorter.sort(count);
          };
          return { run, output: () => depthsIn(run()) };
        },
      },
    };
  },
});
