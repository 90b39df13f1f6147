import type { HeapArray, HeapArrayType, TypedArray } from '../data/arrays.js';
import { checkApart, checkApartOrSame } from '../checks/overlap.js';

/** Holds the largest single item: one row of a patch at 4096 segments. */
export const STAGING_BYTES: number = 100 * 1024;

/** What one piece stages of all its arrays together, so that it is still in cache when the kernel runs. */
const PIECE_BYTES: number = 32 * 1024;

/** V8 keeps an array this short inside its object, and has to move it out when its `buffer` is first read. */
const SHORT_LENGTH: number = 16;

const MAX_CHANNELS: number = 9;
const NOTHING: Float32Array = /* @__PURE__ */ new Float32Array(0);

/** One array's way into or out of a kernel. */
export interface Channel<T extends HeapArray> {
  /** The current piece, where the kernels can reach it. */
  readonly piece: T;
}

// Reading an array's `buffer` or `byteOffset` costs as much as three matrix products do, so a slot
// keeps what it has learned for the rest of the call.
class Slot implements Channel<HeapArray> {
  array: TypedArray = NOTHING;
  buffer: ArrayBufferLike | undefined = undefined;
  piece: HeapArray = NOTHING;
  /** Where `piece` is in a confined workspace; otherwise −1. */
  address: number = -1;
  type: HeapArrayType<HeapArray> = Float32Array;
  isOutput: boolean = false;
  isStaged: boolean = false;
  /** The last view of the staging space, which serves again if it has the right place and shape. */
  stage: HeapArray = NOTHING;
  stageAddress: number = -1;
  stageType: HeapArrayType<HeapArray> = Float32Array;
}

/**
 * Passes a batch through a kernel: whole if the kernels reach all its arrays, and otherwise in
 * cache-sized pieces through the staging space. One stream serves every call of its workspace.
 *
 * @example
 * const to = stream.begin(call, count, result, Float32Array, !out);
 * const from = stream.inputOrOut('points', points);
 * while (stream.next()) kernels.transformPoints(m, from.piece, to.piece, stream.count);
 */
export class Stream {
  /** The number of the current piece's first item. */
  first: number = 0;
  /** How many items the current piece has. */
  count: number = 0;

  private readonly slots: Slot[] = Array.from({ length: MAX_CHANNELS }, () => new Slot());
  private call: string = '';
  private mayOverlap: boolean = false;
  private slotCount: number = 0;
  private total: number = 0;
  private stagedBytes: number = 0;
  private itemsPerPiece: number = 0;

  /** The staging space is at `byteOffset` in `buffer`. `allocations` is as a workspace has it. */
  constructor(
    private readonly buffer: ArrayBuffer,
    private readonly byteOffset: number,
    private readonly allocations: WeakMap<object, number> | undefined,
  ) {}

  /** @param isApart - Whether `out` is known to overlap no input, as when the call has just made it. */
  begin<T extends HeapArray>(
    call: string,
    total: number,
    out: T,
    type: HeapArrayType<T>,
    isApart: boolean = false,
  ): Channel<T> {
    this.beginReading(call, total);
    this.mayOverlap = !isApart;
    return this.output(out, type);
  }

  /** For a call whose results do not pass through the stream. */
  beginReading(call: string, total: number): void {
    this.call = call;
    this.total = total;
    this.mayOverlap = false;
    this.first = this.count = this.slotCount = this.stagedBytes = 0;
  }

  /** A further result. */
  output<T extends HeapArray>(array: T, type: HeapArrayType<T>): Channel<T> {
    return this.attach(array, type, true) as Channel<HeapArray> as Channel<T>;
  }

  /** An input that must lie apart from `out`. */
  input<T extends HeapArray = Float32Array>(
    name: string,
    array: TypedArray,
    type?: HeapArrayType<T>,
  ): Channel<T> {
    const slot = this.attach(array, type ?? Float32Array, false);
    if (this.mayOverlapOut(slot)) this.checkApartFromOut(name, array);
    return slot as Channel<HeapArray> as Channel<T>;
  }

  /** An input of the result's layout, which may also be `out` itself. */
  inputOrOut(name: string, array: TypedArray): Channel<Float32Array> {
    const slot = this.attach(array, Float32Array, false);
    if (this.mayOverlapOut(slot)) checkApartOrSame(this.call, this.slots[0].array, name, array);
    return slot as Channel<Float32Array>;
  }

  checkApartFromOut(name: string, array: TypedArray): void {
    if (this.mayOverlap) checkApart(this.call, 'out', this.slots[0].array, name, array);
  }

  /** Stores the piece that was just computed, and loads the next. False when none is left. */
  next(): boolean {
    if (this.stagedBytes > 0) return this.nextPiece();
    if (this.count === this.total) return this.end();
    this.count = this.total;
    return true;
  }

  /** The byte address of an array in a confined workspace. */
  addressOf(array: ArrayBufferView): number {
    for (let i = 0; i < this.slotCount; i++)
      if (this.slots[i].piece === array) return this.slots[i].address;
    return array.byteOffset;
  }

  private attach(array: TypedArray, type: HeapArrayType<HeapArray>, isOutput: boolean): Slot {
    const { allocations, buffer } = this;
    const slot = this.slots[this.slotCount++];
    const allocated = allocations?.get(array);
    const needsBuffer =
      this.mayOverlap || (allocations !== undefined && array.length > SHORT_LENGTH);
    slot.array = array;
    if (allocated !== undefined) slot.buffer = buffer;
    else slot.buffer = needsBuffer ? array.buffer : undefined;
    slot.address = allocated ?? (slot.buffer === buffer ? array.byteOffset : -1);
    slot.type = type;
    const isOfType = type === Float32Array ? array instanceof Float32Array : array instanceof type;
    slot.isStaged = !isOfType || (allocations !== undefined && slot.address < 0);
    if (slot.isStaged) {
      slot.isOutput = isOutput;
      this.stagedBytes += array.length * sizeOf(type);
    } else {
      slot.piece = array as HeapArray;
    }
    return slot;
  }

  private mayOverlapOut(slot: Slot): boolean {
    const out = this.slots[0];
    if (!this.mayOverlap || slot.buffer !== out.buffer) return false;
    if (slot.isStaged || out.isStaged || slot.address < 0) return true;
    return (
      slot.address < out.address + 4 * out.array.length &&
      out.address < slot.address + 4 * slot.array.length
    );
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
    this.itemsPerPiece = this.total;
    if (this.stagedBytes > PIECE_BYTES) {
      const fitting = Math.floor((PIECE_BYTES * this.total) / this.stagedBytes);
      // A multiple of four leaves the SIMD kernels no tail until the last piece.
      this.itemsPerPiece = fitting >= 4 ? fitting & ~3 : 1;
    }
    for (let i = 0, address = this.byteOffset; i < this.slotCount; i++) {
      const slot = this.slots[i];
      if (!slot.isStaged) continue;
      slot.address = address;
      address += (this.lengthOf(slot, this.itemsPerPiece) * sizeOf(slot.type) + 63) & ~63;
    }
  }

  private load(slot: Slot): void {
    if (!slot.isStaged) {
      if (this.first > 0) slot.address += slot.piece.length * sizeOf(slot.type);
      slot.piece = this.partOf(slot) as HeapArray;
      return;
    }
    const { type, address } = slot;
    const length = this.lengthOf(slot, this.count);
    if (slot.stage.length !== length || slot.stageAddress !== address || slot.stageType !== type) {
      slot.stage = new type(this.buffer, address, length);
      slot.stageAddress = address;
      slot.stageType = type;
    }
    slot.piece = slot.stage;
    if (!slot.isOutput) slot.stage.set(this.partOf(slot));
  }

  private store(): void {
    for (let i = 0; i < this.slotCount; i++) {
      const slot = this.slots[i];
      if (slot.isStaged && slot.isOutput)
        slot.array.set(slot.piece, this.lengthOf(slot, this.first));
    }
  }

  /** How many of the slot's numbers make this many items. */
  private lengthOf({ array }: Slot, items: number): number {
    if (items === this.total) return array.length;
    return items === 0 ? 0 : (array.length / this.total) * items;
  }

  private partOf(slot: Slot): TypedArray {
    if (this.count === this.total) return slot.array;
    return slot.array.subarray(
      this.lengthOf(slot, this.first),
      this.lengthOf(slot, this.first + this.count),
    );
  }

  /** Lets go of the caller's arrays, which may be huge. */
  private end(): false {
    for (let i = 0; i < this.slotCount; i++) {
      const slot = this.slots[i];
      slot.array = slot.piece = NOTHING;
      slot.buffer = undefined;
    }
    this.slotCount = 0;
    return false;
  }
}

/** Cheaper than reading `BYTES_PER_ELEMENT`. */
function sizeOf(type: HeapArrayType<HeapArray>): number {
  return type === Uint8Array ? 1 : 4;
}
