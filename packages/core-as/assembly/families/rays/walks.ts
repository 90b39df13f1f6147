// Many walks take turns. One alone would wait on memory at every step, and could not predict whether
// a node or a leaf comes next. So each round pops every stack, and sorts the walks into queues by
// what they came to; then one short loop serves each queue.

import { RECORD_BYTES, Walk } from '../../bvh/walk';

export const IN_FLIGHT: u32 = 32;
const RECORDS: usize = memory.data(i32(RECORD_BYTES * IN_FLIGHT), 16);

/** A queue is the addresses of some walks, with room for one that is stored but not counted. */
export const AT_NODES: usize = memory.data(4 * IN_FLIGHT + 4, 4);
export const AT_LEAVES: usize = memory.data(4 * IN_FLIGHT + 4, 4);
export const FINISHED: usize = memory.data(4 * IN_FLIGHT + 4, 4);

/** Where each queue ends. */
export class Ends {
  static atNodes: usize = 0;
  static atLeaves: usize = 0;
  static finished: usize = 0;
}

let tree: usize = 0;
let itemCount: u32 = 0;
let started: u32 = 0;
let unfinished: u32 = 0;

export class Walks {
  static recordsEnd: usize = 0;

  @inline static record(number: usize): usize {
    return RECORDS + RECORD_BYTES * number;
  }

  /** Every record starts out finished, and so ready for an item. */
  @inline static begin(treeToWalk: usize, count: u32, inFlight: u32 = IN_FLIGHT): void {
    tree = treeToWalk;
    itemCount = unfinished = count;
    started = 0;
    Walks.recordsEnd = RECORDS + RECORD_BYTES * min(count, inFlight);
    Ends.finished = FINISHED;
    for (
      let record = RECORDS;
      record < Walks.recordsEnd;
      record += RECORD_BYTES, Ends.finished += 4
    )
      store<usize>(Ends.finished, record);
  }

  @inline static get areOver(): bool {
    return unfinished == 0;
  }

  /** Sets a finished walk at the root, for the next item. False if there is none. */
  @inline static restart(walk: Walk): bool {
    if (started == itemCount) {
      walk.top = 0;
      return false;
    }
    walk.number = started++;
    walk.beginAt(tree);
    return true;
  }

  /** Stores a walk at a queue's end, and returns the new end, which passes it only if it belongs. */
  @inline static enqueue(end: usize, walk: Walk, belongs: bool): usize {
    return Walks.enqueueTimes(end, walk, i32(belongs));
  }

  /** The same with 0 or 1, which unlike two conditions can be combined with no branch. */
  @inline static enqueueTimes(end: usize, walk: Walk, times: i32): usize {
    store<Walk>(end, walk);
    return end + 4 * times;
  }

  @inline static arrive(walk: Walk, base: usize, link: i32): void {
    // A leaf's link is complemented.
    walk.at = base + 4 * (link ^ (link >> 31));
    // WebAssembly has no prefetch. Read in a short loop, many cache lines arrive at once.
    walk.touched = load<i32>(walk.at) ^ load<i32>(walk.at, 96);
  }

  @inline static endRound(atNodes: usize, atLeaves: usize, finished: usize): void {
    Ends.atNodes = atNodes;
    Ends.atLeaves = atLeaves;
    Ends.finished = finished;
    unfinished -= u32(finished - FINISHED) / 4;
  }
}

export function popStacks(): void {
  let atNodes = AT_NODES,
    atLeaves = AT_LEAVES,
    finished = FINISHED;
  for (
    let record = RECORDS, end = Walks.recordsEnd, base = tree;
    record < end;
    record += RECORD_BYTES
  ) {
    const walk = changetype<Walk>(record);
    if (walk.top == 0) continue;
    const link = walk.pop();
    Walks.arrive(walk, base, link);
    atNodes = Walks.enqueue(atNodes, walk, link > 0);
    atLeaves = Walks.enqueue(atLeaves, walk, link < 0);
    finished = Walks.enqueue(finished, walk, link == 0);
  }
  Walks.endRound(atNodes, atLeaves, finished);
}
