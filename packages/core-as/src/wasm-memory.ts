// The memory, in order: the kernels' static data, the workspace, a small loan, and the heap.

import type { HeapArray, HeapArrayType } from '@eyespace/math-ts';
import { type Backend, type Kept, type Loan, Spare } from '@eyespace/math-ts/internal';
import { Heap } from './heap.js';
import { type Instance, INSTANCE_BYTES, instantiate } from './instance.js';

export const MIN_HEAP_BYTES: number = 2 ** 20;
export const MAX_HEAP_BYTES: number = 2 ** 31;

/** Kept apart from the heap, so that small calls stay fast when the heap is full. */
const SMALL_LOAN_BYTES: number = 64 * 1024;

/** For calls that do not fit in their core's heap. Calls are synchronous, so all cores can share it. */
const spare: Spare<Loan> = /* @__PURE__ */ new Spare((bytes) => {
  const instance = instantiate(bytes + INSTANCE_BYTES);
  return loanAt(instance, instance.start);
});

export function createWasmBackend(heapBytes: number): Backend {
  const instance = reserve(heapBytes);
  const { buffer } = instance.workspace;
  const smallLoan = loanAt(instance, instance.start);
  const heap = new Heap(buffer, instance.start + SMALL_LOAN_BYTES, instance.end);
  const { allocations } = instance;

  return {
    name: 'wasm',
    home: instance.workspace,
    lend(bytesAtHome: number, bytesAway: number): Loan {
      if (bytesAtHome <= SMALL_LOAN_BYTES) return smallLoan;
      const start = heap.borrow(bytesAtHome);
      return start === undefined ? spare.withAtLeast(bytesAway) : loanAt(instance, start);
    },
    alloc<T extends HeapArray>(type: HeapArrayType<T>, length: number): T | undefined {
      const start = heap.take(length * type.BYTES_PER_ELEMENT);
      if (start === undefined) return undefined;
      const array = new type(buffer, start, length);
      allocations.set(array, start);
      return array as T;
    },
    keep(words: Int32Array): Kept {
      let array = this.alloc(Int32Array, words.length),
        { workspace } = instance;
      if (!array) {
        const own = instantiate(words.byteLength + INSTANCE_BYTES);
        workspace = own.workspace;
        array = new Int32Array(workspace.buffer, own.start, words.length);
      }
      array.set(words);
      return { workspace, array };
    },
    free(array: unknown): void {
      if (ArrayBuffer.isView(array) && allocations.delete(array))
        heap.release(array.byteOffset, array.byteLength);
    },
    owns: (array) => array.buffer === buffer && heap.isTaken(array.byteOffset, array.byteLength),
  };
}

/** Asks for half as much each time that the platform refuses. */
function reserve(bytes: number): Instance {
  try {
    return instantiate(bytes);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    if (bytes > MIN_HEAP_BYTES) return reserve(Math.max(bytes / 2, MIN_HEAP_BYTES));
    throw new Error(`WebAssembly memory could not be reserved (${String(cause)}).`, { cause });
  }
}

function loanAt({ workspace }: Instance, byteOffset: number): Loan {
  return { workspace, buffer: workspace.buffer, byteOffset };
}
