// Results whose number is not known beforehand. A kernel appends records to a small window of its workspace, and
// flushes the window whenever it fills. So it needs no more of that memory however many it finds.

import { ListSize } from './list-layout.js';
import { WeakCache } from './weak-cache.js';
import { type Workspace, WORKSPACE_BYTES } from './workspace.js';

const MAX_RESULTS: number = 2 ** 28;

/** Words past this many are counted before they are kept, so that a call with too many is refused cheaply. */
const UNCOUNTED_WORDS: number = 2 ** 24;

/** The same memory, as integers and as floats. */
export interface Records {
  readonly words: Int32Array;
  readonly floats: Float32Array;
}

/** Calls are synchronous, so all cores can share these. */
const fewRecords: Records = /* @__PURE__ */ recordsOf(4 * ListSize.Window);
const manyRecords: WeakCache<Records> = /* @__PURE__ */ new WeakCache(recordsOf);

export class ListWindow implements Records {
  readonly words: Int32Array;
  readonly floats: Float32Array;
  /** What a WebAssembly kernel is given in place of this object. */
  readonly address: number;
  /** How many words have been flushed in this call. */
  length: number = 0;
  private call: string = '';
  private limit: number = 0;
  private kept: Records = fewRecords;

  /** It is the end of the staging space, which a stream of small items never reaches. */
  private constructor({ buffer, parameters }: Workspace) {
    this.address = parameters.byteOffset + WORKSPACE_BYTES - 4 * ListSize.Window;
    this.words = new Int32Array(buffer, this.address, ListSize.Window);
    this.floats = new Float32Array(buffer, this.address, ListSize.Window);
  }

  static of(workspace: Workspace): ListWindow {
    return (workspace.listWindow ??= new ListWindow(workspace)) as ListWindow;
  }

  /**
   * Every record that `run` flushes, valid until the next call. They take the first `length` words.
   *
   * @throws `RangeError` for more than 2²⁸ records.
   */
  collect(call: string, recordSize: number, run: () => void): Records {
    this.call = call;
    this.limit = recordSize * MAX_RESULTS;
    this.length = 0;
    this.kept = fewRecords;
    run();
    if (this.length > this.kept.words.length) {
      this.kept = recordsOf(4 * this.length);
      this.length = 0;
      run();
    }
    const { kept } = this;
    this.kept = fewRecords;
    return kept;
  }

  /** Takes this many words from the start of the window. */
  flush(count: number): void {
    const { words, length: start } = this,
      end = (this.length += count);
    if (end > this.limit)
      throw new RangeError(`${this.call}: there are more than 2^28 results; split the batch`);
    if (end > this.kept.words.length) {
      if (end > UNCOUNTED_WORDS) return;
      const larger = manyRecords.withAtLeast(4 * end);
      larger.words.set(this.kept.words.subarray(0, start));
      this.kept = larger;
    }
    const to = this.kept.words;
    // A subarray costs more than copying a few records does.
    if (count > 64) to.set(words.subarray(0, count), start);
    else for (let i = 0; i < count; i++) to[start + i] = words[i];
  }
}

function recordsOf(bytes: number): Records {
  const buffer = new ArrayBuffer(bytes);
  return { words: new Int32Array(buffer), floats: new Float32Array(buffer) };
}
