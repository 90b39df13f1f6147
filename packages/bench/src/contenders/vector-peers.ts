// Two ways for a peer to work through packed x y z vectors.

import type { BufferAttribute } from 'three';
import type { Trial } from '../job/workload.js';
import { loadThree } from './peers.js';

export const IN_PLACE: string = 'works in place, so it touches half the memory';

/** Through one reused array of doubles, which is faster than a typed view for each vector. */
export function eachVector(packed: Float32Array, step: (v: number[]) => unknown): Trial {
  const out = new Float32Array(packed.length);
  const v = [0.5, 0.5, 0.5];
  return {
    run(): void {
      for (let i = 0; i < packed.length; i += 3) {
        v[0] = packed[i];
        v[1] = packed[i + 1];
        v[2] = packed[i + 2];
        step(v);
        out[i] = v[0];
        out[i + 1] = v[1];
        out[i + 2] = v[2];
      }
    },
    output: () => out,
  };
}

/** In place, in one of three's attributes. The step must keep the values in range when it is repeated. */
export async function inAttribute(
  packed: Float32Array,
  step: (attribute: BufferAttribute) => unknown,
): Promise<Trial> {
  const attribute = new (await loadThree()).BufferAttribute(packed.slice(), 3);
  return { run: () => step(attribute), output: () => attribute.array };
}
