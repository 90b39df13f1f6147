// A kernel's place in a `ListWindow`.

import { ListSize } from '../../../math-ts/src/runtime/list-layout';
import { flushList } from './host';

let start: usize = 0;
let next: usize = 0;

export class ListWriter {
  @inline static begin(window: usize): void {
    start = next = window;
  }

  /** Where to write this many more words. */
  @inline static append(words: u32): usize {
    if (next + 4 * words > start + 4 * ListSize.Window) ListWriter.flush();
    return (next += 4 * words) - 4 * words;
  }

  /** Takes back the words from this address on, of those that were last appended. */
  @inline static truncate(end: usize): void {
    next = end;
  }

  static flush(): void {
    flushList(u32(next - start) / 4);
    next = start;
  }
}
