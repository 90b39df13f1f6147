import type { HeapArray, HeapArrayType } from '../api/arrays.js';
import type { TypedArray, Workspace } from './workspace.js';

/** Holds the largest single item: one row of a patch at 4096 segments. */
export const STAGING_BYTES: number = 100 * 1024;

/** What one piece stages of all its arrays together, so that it is still in cache when the kernel runs. */
const PIECE_BYTES: number = 32 * 1024;

const MAX_CHANNELS: number = 4;
const NOTHING: HeapArray = /* @__PURE__ */ new Float32Array(0);

/** One array's way into or out of a kernel. */
export interface Channel<T extends HeapArray> {
  /** The current piece, where the kernels can reach it. */
  readonly piece: T;
}

class Slot implements Channel<HeapArray> {
  piece: HeapArray = NOTHING;
  array: TypedArray = NOTHING;
  type: HeapArrayType<HeapArray> = Float32Array;
  isOutput: boolean = false;
  isStaged: boolean = false;
  stageOffset: number = 0;
  /** The last view of the staging space. Making a view costs as much as a small batch does. */
  stage: HeapArray = NOTHING;
}

/**
 * Passes a batch through a kernel: whole if the kernels reach all its arrays, and otherwise in
 * cache-sized pieces through the staging space. One stream serves every call of its workspace.
 *
 * @example
 * stream.begin(count);
 * const from = stream.input(points);
 * const to = stream.output(result, Float32Array);
 * while (stream.next()) kernels.transformPoints(m, from.piece, to.piece, stream.count);
 */
export class Stream {
  /** The number of the current piece's first item. */
  first: number = 0;
  /** How many items the current piece has. */
  count: number = 0;

  private readonly slots: Slot[] = Array.from({ length: MAX_CHANNELS }, () => new Slot());
  private slotCount: number = 0;
  private total: number = 0;
  private stagedBytes: number = 0;
  private itemsPerPiece: number = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly byteOffset: number,
  ) {}

  begin(total: number): void {
    this.total = total;
    this.first = this.count = this.slotCount = this.stagedBytes = 0;
  }

  input(array: TypedArray): Channel<Float32Array> {
    return this.attach(array, Float32Array, false) as Channel<Float32Array>;
  }

  output<T extends HeapArray>(array: T, type: HeapArrayType<T>): Channel<T> {
    return this.attach(array, type, true) as Channel<HeapArray> as Channel<T>;
  }

  /** Stores the piece that was just computed, and loads the next. False when none is left. */
  next(): boolean {
    if (this.stagedBytes > 0) return this.nextPiece();
    if (this.count === this.total) return this.end();
    this.count = this.total;
    return true;
  }

  private attach(array: TypedArray, type: HeapArrayType<HeapArray>, isOutput: boolean): Slot {
    const slot = this.slots[this.slotCount++];
    slot.array = array;
    slot.isStaged = !this.workspace.reaches(array, type);
    if (slot.isStaged) {
      slot.type = type;
      slot.isOutput = isOutput;
      this.stagedBytes += array.length * type.BYTES_PER_ELEMENT;
    } else {
      slot.piece = array as HeapArray;
    }
    return slot;
  }

  private nextPiece(): boolean {
    if (this.count === 0) this.divideStaging();
    else this.store();
    this.first += this.count;
    if (this.first === this.total) return this.end();
    this.count = Math.min(this.itemsPerPiece, this.total - this.first);
    for (let i = 0; i < this.slotCount; i++) this.load(this.slots[i]);
    return true;
  }

  private divideStaging(): void {
    const fitting = Math.floor((PIECE_BYTES * this.total) / this.stagedBytes);
    // A multiple of four leaves the SIMD kernels no tail until the last piece.
    this.itemsPerPiece = Math.min(this.total, fitting >= 4 ? fitting & ~3 : 1);
    let offset = this.byteOffset;
    for (let i = 0; i < this.slotCount; i++) {
      const slot = this.slots[i];
      if (!slot.isStaged) continue;
      slot.stageOffset = offset;
      const length = (slot.array.length / this.total) * this.itemsPerPiece;
      offset += (length * slot.type.BYTES_PER_ELEMENT + 63) & ~63;
    }
  }

  private load(slot: Slot): void {
    const stride = slot.array.length / this.total;
    if (!slot.isStaged) {
      slot.piece = this.partOf(slot.array, stride) as HeapArray;
      return;
    }
    const { stage, type, stageOffset } = slot;
    const length = this.count * stride;
    if (stage.length !== length || stage.byteOffset !== stageOffset || stage.constructor !== type) {
      slot.stage = new type(this.workspace.buffer, stageOffset, length);
    }
    slot.piece = slot.stage;
    if (!slot.isOutput) slot.stage.set(this.partOf(slot.array, stride));
  }

  private store(): void {
    for (let i = 0; i < this.slotCount; i++) {
      const { array, piece, isStaged, isOutput } = this.slots[i];
      if (isStaged && isOutput) array.set(piece, this.first * (array.length / this.total));
    }
  }

  private partOf(array: TypedArray, stride: number): TypedArray {
    if (this.count === this.total) return array;
    return array.subarray(this.first * stride, (this.first + this.count) * stride);
  }

  /** Lets go of the caller's arrays, which may be huge. */
  private end(): false {
    for (let i = 0; i < this.slotCount; i++) this.slots[i].array = this.slots[i].piece = NOTHING;
    return false;
  }
}
