// Arrays that stay in a WebAssembly memory from call to call. Those that do not fit in their core's
// heap go to an annex. Annexes are large and shared, because a page may have only about 125 memories.

import { aligned, type ResidentArray } from '@eyespace/math-ts/internal';
import { Heap } from './heap.js';
import { WasmWorkspace } from './wasm-workspace.js';

/** Pages that are not touched cost nothing. */
const ANNEX_BYTES: number = 2 ** 28;

/** A memory, and the allocator of its free space. */
export interface Store {
  readonly workspace: WasmWorkspace;
  readonly heap: Heap;
}

/** Each is kept alive by its residents alone, and collected after the last of them. */
let annexes: WeakRef<Store>[] = [];

/** An array in any state: in `home` if it fits, and otherwise in an annex. */
export function createResident(home: Store, length: number): ResidentArray {
  const atHome = placeIn(home, length);
  if (atHome) return atHome;
  annexes = annexes.filter((annex) => annex.deref());
  for (const annex of annexes) {
    const resident = placeIn(annex.deref() as Store, length);
    if (resident) return resident;
  }
  const annex = createAnnex(aligned(4 * length), ANNEX_BYTES);
  annexes.push(new WeakRef(annex));
  return placeIn(annex, length) as ResidentArray;
}

function placeIn(store: Store, length: number): ResidentArray | undefined {
  const { workspace } = store;
  const start = store.heap.takeAsItIs(4 * length);
  if (start === undefined) return undefined;
  return {
    workspace,
    array: new Int32Array(workspace.buffer, start, length),
    release: () => store.heap.release(start, 4 * length),
  };
}

/** Asks for half as much each time that the platform refuses, down to what is needed. */
function createAnnex(neededBytes: number, wantedBytes: number): Store {
  try {
    const workspace = WasmWorkspace.withFreeSpace(Math.max(neededBytes, wantedBytes));
    return { workspace, heap: new Heap(workspace.buffer, workspace.freeStart, workspace.freeEnd) };
  } catch (cause) {
    if (!(cause instanceof RangeError) || wantedBytes <= neededBytes) throw cause;
    return createAnnex(neededBytes, wantedBytes / 2);
  }
}
