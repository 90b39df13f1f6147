// Peers work on one value at a time. Each is given its values ready made, in the form that its API
// takes, so that neither unpacking nor allocation is timed. A worker runs only one peer, so the calls
// in these loops are monomorphic, and are inlined as a hand-written loop's would be.

import type { Storage } from 'glmw';
import { concatenate, itemOf } from '../job/inputs.js';
import type { Trial } from '../job/workload.js';

/** How a library holds the items of a packed array. */
export interface Form<T> {
  stride: number;
  wrap(item: Float32Array): T;
  unwrap(value: T): ArrayLike<number>;
}

/** Views of one packed array, which could go to the GPU as it is. */
export function views(stride: number): Form<Float32Array> {
  return { stride, wrap: (item) => item, unwrap: (value) => value };
}

/** Plain arrays of doubles, which spare JavaScript the conversions to and from f32. */
export function doubles(stride: number): Form<number[]> {
  // Built from fractions, so that the engine stores every one alike: packed and unboxed.
  const wrap = (item: Float32Array): number[] =>
    Object.assign(
      [...item].map(() => 0.5),
      item,
    );
  return { stride, wrap, unwrap: (value) => value };
}

/** three's classes. */
export function objects<T extends { fromArray(array: Float32Array): T; toArray(): number[] }>(
  type: new () => T,
  stride: number,
): Form<T> {
  return { stride, wrap: (item) => new type().fromArray(item), unwrap: (value) => value.toArray() };
}

/** glmw's addresses. */
export function addresses(storage: Storage, stride: number): Form<number> {
  return {
    stride,
    wrap(item: Float32Array): number {
      const address = storage.create();
      new Float32Array(storage.view(address).buffer, address, stride).set(item);
      return address;
    },
    unwrap: (address) => storage.view(address).slice(),
  };
}

export function wrapAll<T>(form: Form<T>, packed: Float32Array): T[] {
  return Array.from({ length: packed.length / form.stride }, (_, i) =>
    form.wrap(itemOf(packed, form.stride, i)),
  );
}

/** Times `step` on each of `count` results, in order. */
export function perItem<T>(
  form: Form<T>,
  count: number,
  step: (out: T, index: number, results: T[]) => unknown,
): Trial {
  const results = wrapAll(form, new Float32Array(form.stride * count).fill(0.5));
  return {
    run(): void {
      for (let i = 0; i < results.length; i++) step(results[i], i, results);
    },
    output: () => concatenate(results.map(form.unwrap)),
  };
}
