import {
  type Core,
  createCore,
  type HeapArray,
  type HeapArrayType,
  type Hits,
} from '@eyespace/core-as';
import {
  type CoreContender,
  HEAP,
  NO_OUT,
  ORDINARY,
  type Preparation,
  TYPESCRIPT,
  TYPESCRIPT_NO_OUT,
} from '../job/workload.js';

/** Where a core contender keeps its arrays: in the heap, or not. */
export interface Arrays {
  copy<T extends HeapArray>(array: T): T;
  /** A call's `out`, or nothing where the call is to allocate its result. */
  out<T>(make: (memory: Core) => T): T | undefined;
  /** The same, for an `out` of floats. */
  floats(length: number): Float32Array | undefined;
}

/**
 * Every way to use the core, from one description of the call.
 *
 * @param prepare Places the inputs, and returns the call to time.
 * @param numbersOf Lays a result out as the job's reference is, if it is not an array already.
 */
export function coreContenders<Result>(
  prepare: (core: Core, arrays: Arrays) => (() => Result) | Promise<() => Result>,
  numbersOf: (result: Result, core: Core) => ArrayLike<number> = (result) =>
    result as ArrayLike<number>,
): Record<CoreContender, Preparation> {
  const contender =
    (backend: 'wasm' | 'ts', results: 'heap' | 'ordinary' | 'allocated'): Preparation =>
    async () => {
      const core = createCore({ backend, heapBytes: 2 ** 30 });
      // A TypeScript core allocates ordinary arrays.
      const memory = results === 'heap' ? core : createCore({ backend: 'ts' });
      const run = await prepare(core, arraysIn(memory, results !== 'allocated'));
      return { run, output: () => numbersOf(run(), core) };
    };
  return {
    [HEAP]: contender('wasm', 'heap'),
    [ORDINARY]: contender('wasm', 'ordinary'),
    [TYPESCRIPT]: contender('ts', 'ordinary'),
    [NO_OUT]: contender('wasm', 'allocated'),
    [TYPESCRIPT_NO_OUT]: contender('ts', 'allocated'),
  };
}

/** For {@link Arrays.out}. */
export function hitsFor(count: number): (memory: Core) => Hits {
  return ({ alloc }) => ({
    distances: alloc(Float32Array, count),
    triangles: alloc(Int32Array, count),
    barycentrics: alloc(Float32Array, 2 * count),
  });
}

function arraysIn(memory: Core, hasOut: boolean): Arrays {
  const out: Arrays['out'] = (make) => (hasOut ? make(memory) : undefined);
  return {
    copy<T extends HeapArray>(array: T): T {
      const copy = memory.alloc(array.constructor as HeapArrayType<T>, array.length);
      copy.set(array);
      return copy;
    },
    out,
    floats: (length) => out(({ alloc }) => alloc(Float32Array, length)),
  };
}
