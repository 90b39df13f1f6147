import { isClutter, isCompanion, isOfUse } from '../formats/file-names.js';
import { checkFileSize } from '../formats/limits.js';
import { ModelError } from '../formats/model-error.js';
import type { ModelFile } from '../formats/model.js';
import { type ChosenFile, OpenModel, type Origin } from '../scene/open-model.js';
import { RADIANS } from '../state/camera-moves.js';
import { nameIn } from './fetcher.js';
import { readInWorker } from './read-in-worker.js';

/** What a viewer can open: files, such as a `FileList`, or the URL of one. */
export type Openable = File | ModelFile | Iterable<File | ModelFile> | URL | string;

/** Reads one model at a time. A new one cancels the one before. */
export class Opener {
  /** Told what is being read and how far that is; and nothing once it is over. */
  onProgress: (progress?: { name: string; share: number }) => void = () => {};
  private reading: AbortController | undefined;
  /** The last that opened, or that lacked a file. Kept, so that a missing file can be added by itself. */
  private last: Origin = { files: [] };

  /** `view` is the window of the viewer's document. */
  constructor(private readonly view: Window) {}

  /** @throws `TypeError` for anything that is not {@link Openable}, and `ModelError` for a file over the limit. */
  originOf(what: Openable): Origin {
    if (typeof what === 'string' || 'href' in Object(what))
      return { url: new URL(String(what), this.view.document.baseURI).href, files: [] };
    const given =
      Symbol.iterator in Object(what) ? [...(what as Iterable<File>)] : [what as File | ModelFile];
    if (
      given.length === 0 ||
      !given.every((file) => typeof file?.name === 'string' && ('bytes' in file || 'size' in file))
    )
      throw new TypeError('open: expected a URL, or at least one File or { name, bytes }');
    const files = worthReading(given.map(chosenFile));
    if (!files.every(({ name }) => isCompanion(name))) return { files };
    const kept = this.last.files.filter((old) => !files.some(({ name }) => name === old.name));
    // Of two that fit a name equally well, the first is used.
    return { ...this.last, files: [...files, ...kept] };
  }

  async read(origin: Origin, creaseDegrees: number): Promise<OpenModel> {
    this.cancel();
    const reading = (this.reading = new AbortController());
    const { url, files } = origin,
      name =
        url === undefined
          ? (files.find((file) => !isCompanion(file.name)) ?? files[0]).name
          : nameIn(url);
    this.onProgress({ name, share: 0 });
    try {
      const model = await readInWorker({
        origin,
        creaseAngle: Math.min(creaseDegrees * RADIANS, Math.PI),
        fetch: (...request) => this.view.fetch(...request),
        signal: reading.signal,
        onProgress: (share) => reading.signal.aborted || this.onProgress({ name, share }),
      });
      reading.signal.throwIfAborted();
      this.last = origin;
      return new OpenModel(name, model, origin, creaseDegrees);
    } catch (error) {
      if (error instanceof ModelError && error.missingFile !== undefined) this.last = origin;
      throw error;
    } finally {
      if (this.reading === reading) this.cancel();
    }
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

/** Not by `instanceof`, which fails for one from another window. */
const isBlob = (thing: unknown): thing is Blob => 'arrayBuffer' in Object(thing);

/** A file from a folder has a path for its name. */
function chosenFile(file: File | ModelFile): ChosenFile {
  if (!isBlob(file)) return { name: file.name, content: file.bytes, isBundled: false };
  const name = file.webkitRelativePath || file.name;
  return { name, content: file, isBundled: name.includes('/') };
}

/** A folder may hold anything. What is read of it counts as one file for the limit. */
function worthReading(files: ChosenFile[]): ChosenFile[] {
  const sizeOf = ({ content }: ChosenFile): number =>
    isBlob(content) ? content.size : content?.byteLength;
  const kept = files.filter(
      ({ name, isBundled }) => !isBundled || (isOfUse(name) && !isClutter(name)),
    ),
    [folder] = files.find(({ isBundled }) => isBundled)?.name.split('/') ?? [''];
  if (kept.length === 0)
    throw new ModelError(folder, 'it holds no OBJ, STL, PLY, glTF or patch file');
  for (const file of kept) checkFileSize(file.name, sizeOf(file));
  checkFileSize(
    folder,
    kept.reduce((sum, file) => sum + (file.isBundled ? sizeOf(file) : 0), 0),
  );
  return kept;
}
