import { ListSize } from './list-layout.js';
import type { ListWindow } from './list-window.js';

/** A TypeScript kernel's place in a {@link ListWindow}. */
export class ListWriter {
  window!: ListWindow;
  private length: number = 0;

  begin(window: ListWindow): void {
    this.window = window;
    this.length = 0;
  }

  /** Where in the window to write this many more words. */
  append(count: number): number {
    if (this.length + count > ListSize.Window) this.flush();
    return (this.length += count) - count;
  }

  /** Takes back the words from this place on, of those that were last appended. */
  truncate(end: number): void {
    this.length = end;
  }

  flush(): void {
    this.window.flush(this.length);
    this.length = 0;
  }
}
