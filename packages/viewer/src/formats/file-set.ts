import { checkFileSize } from './limits.js';
import type { ModelFile, ReadOptions } from './model.js';
import { baseName, type Reading, Source } from './source.js';

/** Enough for any real model, and few enough that one cannot set off a flood of requests. */
const MAX_LOOKUPS: number = 1000;

const tidy = (path: string): string =>
  path
    .replaceAll('\\', '/')
    .replace(/^(\.\/)+/, '')
    .normalize()
    .toLowerCase();

/** The files of one call, and how they find each other. */
export class FileSet implements Reading {
  readonly warnings: Set<string> = new Set();
  readonly sources: Source[];
  /** Those that a model has referred to. */
  readonly referred: Set<Source> = new Set();
  private lookups: number = 0;
  private share: number = 0;

  constructor(
    files: readonly ModelFile[],
    private readonly options: ReadOptions,
  ) {
    if (!Array.isArray(files) || files.length === 0)
      throw new TypeError('readModel: files must be a list of at least one { name, bytes }');
    this.sources = files.map((file: Partial<ModelFile> | undefined, i) => {
      if (typeof file?.name !== 'string')
        throw new TypeError(`readModel: files[${i}].name must be a string`);
      return this.sourceOf(file.name, file.bytes);
    });
  }

  onProgress(source: Source, share: number): void {
    const sizes = this.sources.map(({ bytes }) => bytes.length),
      index = this.sources.indexOf(source);
    if (index < 0) return;
    const sum = (list: number[]): number => list.reduce((a, b) => a + b, 0);
    // The rest is for the normals.
    this.share = Math.max(
      this.share,
      (0.8 * (sum(sizes.slice(0, index)) + share * sizes[index])) / sum(sizes),
    );
    this.options.onProgress?.(this.share);
  }

  /** By its path from the model's folder, then by its name alone, in any letter case. */
  async find(path: string, from: Source): Promise<Source | undefined> {
    const others = this.sources.filter((source) => source !== from),
      wanted = tidy(path);
    const folder = tidy(from.name).slice(0, -baseName(tidy(from.name)).length);
    let found =
      others.find(({ name }) => tidy(name) === folder + wanted) ??
      others.find(({ name }) => baseName(tidy(name)) === baseName(wanted));
    if (!found && this.lookups++ < MAX_LOOKUPS) {
      const bytes = await this.options.findFile?.(path);
      found = bytes && this.sourceOf(path, bytes);
    }
    if (found) this.referred.add(found);
    return found;
  }

  private sourceOf(name: string, bytes: unknown): Source {
    const isBuffer = Object.prototype.toString.call(bytes) === '[object ArrayBuffer]';
    if (!isBuffer && !ArrayBuffer.isView(bytes))
      throw new TypeError(
        `readModel: the bytes of '${name}' must be a Uint8Array or an ArrayBuffer, got ${typeof bytes}`,
      );
    // A plain view, since Node's Buffer has a `slice` that does not copy.
    const view = ArrayBuffer.isView(bytes)
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new Uint8Array(bytes as ArrayBuffer);
    checkFileSize(name, view.length);
    return new Source(name, view, this);
  }
}
