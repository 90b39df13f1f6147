import { aligned } from '@eyespace/math-ts/internal';

/** A run of free bytes. */
interface Gap {
  start: number;
  end: number;
}

/** A first-fit allocator. Its records are kept outside the memory, where no stray write can reach them. */
export class Heap {
  /** In address order, and never adjacent. */
  private readonly gaps: Gap[];
  /** Nothing from here on has been written, so it is zero without being touched. */
  private untouched: number;

  constructor(
    private readonly buffer: ArrayBuffer,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.gaps = [{ start, end }];
    this.untouched = start;
  }

  /** The address of `bytes` zeroed bytes, or `undefined` if there is no room. */
  take(bytes: number): number | undefined {
    const size = blockSize(bytes);
    const index = this.firstFit(size);
    if (index < 0) return undefined;
    const gap = this.gaps[index];
    const { start } = gap;
    gap.start += size;
    if (gap.start === gap.end) this.gaps.splice(index, 1);
    if (start < this.untouched)
      new Uint8Array(this.buffer, start, Math.min(size, this.untouched - start)).fill(0);
    this.untouched = Math.max(this.untouched, start + size);
    return start;
  }

  /** The address of `bytes` bytes in any state, which may be used until the next `take`. */
  borrow(bytes: number): number | undefined {
    const index = this.firstFit(bytes);
    if (index < 0) return undefined;
    const { start } = this.gaps[index];
    this.untouched = Math.max(this.untouched, start + bytes);
    return start;
  }

  /** Gives back what `take(bytes)` returned. */
  release(start: number, bytes: number): void {
    const index = this.firstGapAfter(start);
    const freed: Gap = { start, end: start + blockSize(bytes) };
    const joinsBefore = index > 0 && this.gaps[index - 1].end === freed.start;
    const joinsAfter = index < this.gaps.length && this.gaps[index].start === freed.end;
    if (joinsBefore) freed.start = this.gaps[index - 1].start;
    if (joinsAfter) freed.end = this.gaps[index].end;
    this.gaps.splice(index - Number(joinsBefore), Number(joinsBefore) + Number(joinsAfter), freed);
  }

  /** Whether all of these bytes have been taken. */
  isTaken(start: number, bytes: number): boolean {
    if (start < this.start || start + bytes > this.end) return false;
    const index = this.firstGapAfter(start);
    return index === this.gaps.length || this.gaps[index].start >= start + Math.max(bytes, 1);
  }

  private firstFit(size: number): number {
    for (let i = 0; i < this.gaps.length; i++)
      if (this.gaps[i].end - this.gaps[i].start >= size) return i;
    return -1;
  }

  /** The index of the first gap that ends after `address`. */
  private firstGapAfter(address: number): number {
    let low = 0;
    for (let high = this.gaps.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.gaps[middle].end > address) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** An empty array takes a block too, so that it has an address of its own. */
function blockSize(bytes: number): number {
  return aligned(Math.max(bytes, 1));
}
