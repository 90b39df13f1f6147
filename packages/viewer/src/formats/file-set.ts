import { quote } from '../common/words.js';
import { unpackAll } from './archives/unpack.js';
import { checkFileSize } from './limits.js';
import type { ModelFile, ReadOptions } from './model.js';
import { baseName, type Reading, Source } from './source.js';

/** Enough for any real model, and few enough that one cannot set off a flood of requests. */
const MAX_LOOKUPS: number = 1000;

/** One from a folder is not there by the user's own choice. */
export type GivenFile = ModelFile & { isBundled?: boolean };

const withSlashes = (path: string): string => path.replaceAll('\\', '/');
const folderOf = (path: string): string => path.slice(0, path.length - baseName(path).length);

/** The names along a path, in lower case, with each `.` and `..` resolved. */
function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of withSlashes(path).normalize().toLowerCase().split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps;
}

/** How many steps two paths end in alike. */
function commonEnd(a: readonly string[], b: readonly string[]): number {
  let count = 0;
  while (count < a.length && a.at(-1 - count) === b.at(-1 - count)) count++;
  return count;
}

/** The files of one call, and how they find each other. */
export class FileSet implements Reading {
  readonly warnings: Set<string> = new Set();
  sources: Source[];
  /** Those that a model has referred to, each with the first path that led to it. */
  readonly referred: Map<Source, readonly string[]> = new Map();
  private readonly byBaseName: Map<string, Source[]> = new Map();
  /** What `findFile` gave, by the path that it was asked for. */
  private readonly lookups: Map<string, Promise<Source | undefined>> = new Map();
  private share: number = 0;

  constructor(
    files: readonly GivenFile[],
    private readonly options: ReadOptions,
  ) {
    if (!Array.isArray(files) || files.length === 0)
      throw new TypeError('readModel: files must be a list of at least one { name, bytes }');
    this.sources = files.map((file: Partial<GivenFile> | undefined, i) => {
      if (typeof file?.name !== 'string')
        throw new TypeError(`readModel: files[${i}].name must be a string`);
      return this.sourceOf(file.name, file.bytes, file.isBundled);
    });
  }

  /** Before anything is read or found. */
  async unpack(): Promise<void> {
    this.sources = await unpackAll(this.sources);
    for (const source of this.sources) {
      const name = stepsOf(source.name).at(-1) ?? '';
      if (!this.byBaseName.get(name)?.push(source)) this.byBaseName.set(name, [source]);
    }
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

  async find(path: string, from: Source): Promise<Source | undefined> {
    return this.among(path, from) ?? this.lookUp(path);
  }

  async findImage(paths: readonly string[], from: Source): Promise<Source | undefined> {
    let found = paths.map((path) => this.among(path, from)).find(Boolean);
    // `findFile` starts from the model's folder, and a material file that it gave may lie in another.
    const folder = this.sources.includes(from) ? '' : folderOf(withSlashes(from.name));
    for (const path of paths.map(withSlashes)) {
      const isAbsolute = /^(\/|[a-z][\w+.-]*:)/i.test(path);
      for (const guess of [isAbsolute ? path : folder + path, folder + baseName(path)])
        // A model is worth having without an image, even if `findFile` throws for it.
        found ??= await this.lookUp(guess).catch(() => undefined);
    }
    return found;
  }

  /** Of the files with that name, in any letter case, the one whose path ends most like the one that is wanted. */
  private among(path: string, from: Source): Source | undefined {
    const wanted = stepsOf(folderOf(from.name) + path);
    const likeness = ({ name }: Source): number => {
      const steps = stepsOf(name),
        common = commonEnd(steps, wanted);
      return common === steps.length && common === wanted.length ? Infinity : common;
    };
    let found: Source | undefined;
    for (const source of this.byBaseName.get(wanted.at(-1) ?? '') ?? [])
      if (source !== from && (!found || likeness(source) > likeness(found))) found = source;
    if (found) this.refer(found, wanted, from);
    return found;
  }

  /** One file that answers for two folders is most likely the wrong one for either. */
  private refer(file: Source, wanted: readonly string[], from: Source): void {
    const before = this.referred.get(file) ?? wanted;
    this.referred.set(file, before);
    if (commonEnd(before, wanted) >= Math.min(before.length, wanted.length, 2)) return;
    const [a, b] = [before, wanted].map((steps) => quote(steps.slice(-2).join('/')));
    from.warn(`${quote(file.name)} stands for both ${a} and ${b}, so one of them may be missing`);
  }

  private async lookUp(path: string): Promise<Source | undefined> {
    const { lookups } = this;
    const ask = async (): Promise<Source | undefined> => {
      const bytes = await this.options.findFile?.(path);
      return bytes && this.sourceOf(path, bytes);
    };
    if (!lookups.has(path) && lookups.size < MAX_LOOKUPS) lookups.set(path, ask());
    return lookups.get(path);
  }

  private sourceOf(name: string, bytes: unknown, isBundled: boolean = false): Source {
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
    return new Source(name, view, this, isBundled);
  }
}
