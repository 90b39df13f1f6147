import { aligned } from '@eyespace/math-ts/internal';
import { Gaps } from './gaps.js';

/** A first-fit allocator. Its records are kept outside the memory, where no stray write can reach them. */
export class Heap {
  /** Never adjacent: a release joins them. */
  private readonly gaps: Gaps = new Gaps();
  /** Nothing from here on has been written, so it is zero without being touched. */
  private untouched: number;

  constructor(
    private readonly buffer: ArrayBuffer,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.gaps.add(start, end);
    this.untouched = start;
  }

  /** The address of `bytes` zeroed bytes, or `undefined` if there is no room. */
  take(bytes: number): number | undefined {
    const { untouched } = this;
    const start = this.takeAsItIs(bytes);
    if (start !== undefined && start < untouched)
      new Uint8Array(this.buffer, start, Math.min(blockSize(bytes), untouched - start)).fill(0);
    return start;
  }

  /** The same, with whatever those bytes last held. */
  takeAsItIs(bytes: number): number | undefined {
    const size = blockSize(bytes);
    const gap = this.gaps.firstFit(size);
    if (!gap) return undefined;
    const { start } = gap;
    this.gaps.resize(gap, start + size, gap.end);
    this.untouched = Math.max(this.untouched, start + size);
    return start;
  }

  /** The address of `bytes` bytes in any state, which may be used until the next `take`. */
  borrow(bytes: number): number | undefined {
    const gap = this.gaps.firstFit(bytes);
    if (gap) this.untouched = Math.max(this.untouched, gap.start + bytes);
    return gap?.start;
  }

  /** Gives back what `take(bytes)` returned. */
  release(start: number, bytes: number): void {
    const end = start + blockSize(bytes);
    const below = this.gaps.firstEndingAfter(start - 1);
    const above = this.gaps.firstEndingAfter(start);
    if (below?.end === start && above?.start === end) {
      this.gaps.remove(above);
      this.gaps.resize(below, below.start, above.end);
    } else if (below?.end === start) this.gaps.resize(below, below.start, end);
    else if (above?.start === end) this.gaps.resize(above, start, above.end);
    else this.gaps.add(start, end);
  }

  /** Whether all of these bytes have been taken. */
  isTaken(start: number, bytes: number): boolean {
    if (start < this.start || start + bytes > this.end) return false;
    const above = this.gaps.firstEndingAfter(start);
    return !above || above.start >= start + Math.max(bytes, 1);
  }
}

/** An empty array takes a block too, so that it has an address of its own. */
function blockSize(bytes: number): number {
  return aligned(Math.max(bytes, 1));
}
