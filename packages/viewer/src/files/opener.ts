import { checkFileSize } from '../formats/limits.js';
import { ModelError } from '../formats/model-error.js';
import type { ModelFile } from '../formats/model.js';
import { OpenModel, type Origin } from '../scene/open-model.js';
import { RADIANS } from '../state/camera-moves.js';
import { nameIn } from './fetch-file.js';
import { readInWorker } from './read-in-worker.js';

/** What a viewer can open: files, such as a `FileList`, or the URL of one. */
export type Openable = File | ModelFile | Iterable<File | ModelFile> | URL | string;

const isCompanion = ({ name }: { name: string }): boolean =>
  /\.(mtl|bin|png|jpe?g|webp|ktx2)$/i.test(name);

/** Reads one model at a time. A new one cancels the one before. */
export class Opener {
  /** Told what is being read and how far that is; and nothing once it is over. */
  onProgress: (progress?: { name: string; share: number }) => void = () => {};
  private reading: AbortController | undefined;
  /** The last that opened, or that lacked a file. Kept, so that a missing .mtl or .bin file can be added by itself. */
  private lastFiles: readonly (File | ModelFile)[] = [];

  /** @throws `TypeError` for anything that is not {@link Openable}, and `ModelError` for a file over the limit. */
  originOf(what: Openable): Origin {
    if (typeof what === 'string' || what instanceof URL)
      return new URL(what, document.baseURI).href;
    const files =
      Symbol.iterator in Object(what) ? [...(what as Iterable<File>)] : [what as File | ModelFile];
    if (
      files.length === 0 ||
      !files.every((file) => typeof file?.name === 'string' && ('bytes' in file || 'size' in file))
    )
      throw new TypeError('open: expected a URL, or at least one File or { name, bytes }');
    for (const file of files)
      checkFileSize(file.name, file instanceof Blob ? file.size : file.bytes?.byteLength);
    const kept = files.every(isCompanion)
      ? this.lastFiles.filter((old) => !files.some(({ name }) => name === old.name))
      : [];
    return [...kept, ...files];
  }

  async read(origin: Origin, creaseDegrees: number): Promise<OpenModel> {
    this.cancel();
    const reading = (this.reading = new AbortController());
    const name =
      typeof origin === 'string'
        ? nameIn(origin)
        : (origin.find((file) => !isCompanion(file)) ?? origin[0]).name;
    this.onProgress({ name, share: 0 });
    try {
      const model = await readInWorker(
        origin,
        Math.min(creaseDegrees * RADIANS, Math.PI),
        reading.signal,
        (share) => this.onProgress({ name, share }),
      );
      reading.signal.throwIfAborted();
      this.remember(origin);
      return new OpenModel(name, model, origin, creaseDegrees);
    } catch (error) {
      if (error instanceof ModelError && /; add th(at|e) /.test(error.reason))
        this.remember(origin);
      throw error;
    } finally {
      if (this.reading === reading) this.cancel();
    }
  }

  private remember(origin: Origin): void {
    this.lastFiles = typeof origin === 'string' ? [] : origin;
  }

  get isReading(): boolean {
    return this.reading !== undefined;
  }

  cancel(): void {
    this.reading?.abort();
    this.reading = undefined;
    this.onProgress();
  }
}
