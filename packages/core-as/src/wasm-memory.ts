// The main workspace's free space is a small scratch block, and then the heap.

import type { HeapArray, HeapArrayType } from '@eyespace/math-ts';
import { type Memory, type ScratchBlock, WeakCache } from '@eyespace/math-ts/internal';
import { Heap } from './heap.js';
import { annexOf, reserveInAnnex, Store } from './residents.js';
import { WasmWorkspace } from './wasm-workspace.js';

export const MIN_HEAP_BYTES: number = 2 ** 20;
export const MAX_HEAP_BYTES: number = 2 ** 31;

/** Kept apart from the heap, so that small calls stay fast when the heap is full. */
const SMALL_SCRATCH_BYTES: number = 48 * 1024;

/** For calls that do not fit in their core's heap. Calls are synchronous, so all cores can share it. */
const overflow: WeakCache<ScratchBlock> = /* @__PURE__ */ new WeakCache((bytes) => {
  const workspace = WasmWorkspace.withFreeSpace(bytes);
  return blockAt(workspace, workspace.freeStart);
});

export function createWasmMemory(heapBytes: number): Memory {
  const workspace = reserve(heapBytes);
  const { allocations, buffer, freeStart, freeEnd } = workspace;
  const smallScratch = blockAt(workspace, freeStart);
  const heap = new Heap(buffer, freeStart + SMALL_SCRATCH_BYTES, freeEnd);
  const home = new Store(workspace, heap);

  return {
    workspace,
    residents: new WeakMap(),
    scratch(bytes: number, overflowBytes: number): ScratchBlock {
      if (bytes <= SMALL_SCRATCH_BYTES) return smallScratch;
      const start = heap.borrow(bytes);
      return start === undefined ? overflow.withAtLeast(overflowBytes) : blockAt(workspace, start);
    },
    alloc<T extends HeapArray>(type: HeapArrayType<T>, length: number): T | undefined {
      const start = heap.take(length * type.BYTES_PER_ELEMENT);
      if (start === undefined) return undefined;
      const array = new type(buffer, start, length);
      allocations.set(array, start);
      return array as T;
    },
    reserve: (length) => home.reserve(length) ?? reserveInAnnex(length),
    reserveIn: (where, length) => (where === workspace ? home : annexOf(where))?.reserve(length),
    free(array: unknown): void {
      if (ArrayBuffer.isView(array) && allocations.delete(array))
        heap.release(array.byteOffset, array.byteLength);
    },
    owns: (array) => array.buffer === buffer && heap.isTaken(array.byteOffset, array.byteLength),
  };
}

/** Asks for half as much each time that the platform refuses. */
function reserve(bytes: number): WasmWorkspace {
  try {
    return WasmWorkspace.ofSize(bytes);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    if (bytes > MIN_HEAP_BYTES) return reserve(Math.max(bytes / 2, MIN_HEAP_BYTES));
    throw new Error(`WebAssembly memory could not be reserved (${String(cause)}).`, { cause });
  }
}

function blockAt(workspace: WasmWorkspace, byteOffset: number): ScratchBlock {
  return { workspace, buffer: workspace.buffer, byteOffset };
}
