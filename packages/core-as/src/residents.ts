// Arrays that stay in a WebAssembly memory from call to call. Those that do not fit in their core's
// heap go to an annex. Annexes are large and shared, because a page may have only about 125 memories.

import { aligned, type ResidentArray, type Workspace } from '@eyespace/math-ts/internal';
import { Heap } from './heap.js';
import { WasmWorkspace } from './wasm-workspace.js';

/** Pages that are not touched cost nothing. */
const ANNEX_BYTES: number = 2 ** 28;

/** A memory, and the allocator of its free space. */
export class Store {
  /**
   * Takes back the space of a resident that was dropped without `release`. Each store has its own, since one for
   * all would keep a dropped core's memory alive.
   */
  private readonly finalizer: FinalizationRegistry<Block> = new FinalizationRegistry((block) =>
    this.heap.release(...block),
  );

  constructor(
    readonly workspace: WasmWorkspace,
    private readonly heap: Heap,
  ) {}

  /** An array in any state, if it fits. */
  reserve(length: number): ResidentArray | undefined {
    const { workspace } = this,
      start = this.heap.takeAsItIs(4 * length);
    if (start === undefined) return undefined;
    const block: Block = [start, 4 * length];
    const resident: ResidentArray = {
      workspace,
      array: new Int32Array(workspace.buffer, start, length),
      release: () => {
        if (this.finalizer.unregister(block)) this.heap.release(...block);
      },
    };
    this.finalizer.register(resident, block, block);
    return resident;
  }
}

type Block = [start: number, bytes: number];

/** Each is kept alive by its residents alone, and collected after the last of them. */
let annexes: WeakRef<Store>[] = [];

/** In the first annex that has room, or else in a new one. */
export function reserveInAnnex(length: number): ResidentArray {
  annexes = annexes.filter((annex) => annex.deref());
  for (const annex of annexes) {
    const resident = annex.deref()?.reserve(length);
    if (resident) return resident;
  }
  const annex = createAnnex(aligned(4 * length), ANNEX_BYTES);
  annexes.push(new WeakRef(annex));
  return annex.reserve(length) as ResidentArray;
}

export function annexOf(workspace: Workspace): Store | undefined {
  return annexes.find((annex) => annex.deref()?.workspace === workspace)?.deref();
}

/** Asks for half as much each time that the platform refuses, down to what is needed. */
function createAnnex(neededBytes: number, wantedBytes: number): Store {
  try {
    const workspace = WasmWorkspace.withFreeSpace(Math.max(neededBytes, wantedBytes));
    return new Store(workspace, new Heap(workspace.buffer, workspace.freeStart, workspace.freeEnd));
  } catch (cause) {
    if (!(cause instanceof RangeError) || wantedBytes <= neededBytes) throw cause;
    return createAnnex(neededBytes, wantedBytes / 2);
  }
}
