import { invalid } from '../../checks/options.js';
import type { TypedArray } from '../../data/arrays.js';
import type { Rig } from '../../data/rig.js';
import type { Memory, Resident, ResidentArray } from '../../runtime/memory.js';
import type { Workspace } from '../../runtime/workspace.js';
import { Header } from './layout.js';
import type { Poses } from './types.js';

/** Characters pass through the kernels in groups of about this many words, which are then still in the cache. */
const GROUP_WORDS: number = 8192;

/**
 * A rig as facades and kernels see it. Its working space lies after its data and is kept from call to call, so that a
 * frame allocates nothing, and a kernel reaches both even when the heap is full.
 */
export class PackedRig implements Resident {
  workspace!: Workspace;
  words!: Int32Array;
  /** The same memory as `words`. */
  floats!: Float32Array;
  /** What a WebAssembly kernel is given in place of this object. */
  address!: number;
  readonly nodeCount: number;
  private resident!: ResidentArray;
  private readonly dataLength: number;
  /** Where the working space that is laid out so far ends. */
  private top: number = 0;
  private staged!: Poses & { matrices: Float32Array };

  /** @param timelineCount - The most that any one clip has. */
  constructor(
    private readonly memory: Memory,
    data: Int32Array,
    readonly durations: Float64Array,
    readonly timelineCount: number,
  ) {
    this.nodeCount = data[Header.NodeCount];
    this.dataLength = data.length;
    this.moveTo(memory.reserve(data.length), data);
  }

  static of(call: string, memory: Memory, rig: Rig): PackedRig {
    const packed = memory.residents.get(rig);
    if (packed instanceof PackedRig) return packed;
    throw invalid(call, 'rig', "from this core's buildRig, and not freed", rig, false);
  }

  /** How many characters go in one group, if each takes this many words. */
  static groupSize(words: number): number {
    return Math.ceil(GROUP_WORDS / (words + 1));
  }

  /** Starts to lay out the working space anew. */
  beginWork(): void {
    this.top = this.dataLength;
  }

  /** Where this many more words of it start. They may be used once {@link fitWork} has made room. */
  take(length: number): number {
    const start = 4 * Math.ceil(this.top / 4);
    this.top = start + length;
    return start;
  }

  /** It may move the rig, even to another workspace. */
  fitWork(): void {
    if (this.top <= this.words.length) return;
    const { resident } = this;
    this.moveTo(this.memory.reserve(this.top), this.words.subarray(0, this.dataLength));
    resident.release();
  }

  /** Whether the kernels can use these arrays of a pose where they lie. */
  reachesAll(translations: TypedArray, rotations: TypedArray, scales: TypedArray): boolean {
    const { workspace } = this;
    return (
      workspace.reaches(translations, Float32Array) &&
      workspace.reaches(rotations, Float32Array) &&
      workspace.reaches(scales, Float32Array)
    );
  }

  /** Ten words of the working space for each of this many nodes, in place of arrays that are out of reach. */
  stagedPoses(start: number, nodes: number): Poses {
    const { staged } = this;
    staged.translations = this.view(staged.translations, start, 3 * nodes);
    staged.rotations = this.view(staged.rotations, start + 3 * nodes, 4 * nodes);
    staged.scales = this.view(staged.scales, start + 7 * nodes, 3 * nodes);
    return staged;
  }

  stagedMatrices(start: number, length: number): Float32Array {
    return (this.staged.matrices = this.view(this.staged.matrices, start, length));
  }

  release(): void {
    this.resident.release();
  }

  private moveTo(resident: ResidentArray, data: Int32Array): void {
    const { workspace, array } = (this.resident = resident);
    array.set(data);
    this.workspace = workspace;
    this.words = array;
    this.address = array.byteOffset;
    this.floats = new Float32Array(array.buffer, this.address, array.length);
    const none = this.floats.subarray(0, 0);
    this.staged = { translations: none, rotations: none, scales: none, matrices: none };
  }

  /** The last view serves again if it is of the same words. */
  private view(last: Float32Array, start: number, length: number): Float32Array {
    const isSame = last.length === length && last.byteOffset === this.address + 4 * start;
    return isSame ? last : this.floats.subarray(start, start + length);
  }
}
