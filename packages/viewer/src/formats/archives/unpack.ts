// From what people download, .zip and .gz, to the files in it.

import { counted } from '../../common/words.js';
import { ARCHIVE_NAME, isClutter, isCompanion, isOfUse } from '../file-names.js';
import { MAX_BUNDLED_FILES, MAX_FILE_BYTES } from '../limits.js';
import { ModelError } from '../model-error.js';
import { Source } from '../source.js';
import { gunzip } from './inflate.js';
import { listZip } from './zip.js';

/** Model sites put a zip in a zip. Deeper than this, it may be one that holds itself. */
const MAX_DEPTH: number = 3;

/** The sources, with each archive replaced by what it holds. One limit holds for all that is unpacked. */
export async function unpackAll(sources: readonly Source[]): Promise<Source[]> {
  const unpacked: Source[] = [];
  let room = MAX_FILE_BYTES,
    fileCount = 0,
    firstFault: ModelError | undefined;

  /** An archive that only lay beside the model must not keep it from opening. */
  async function add(source: Source, depth: number): Promise<void> {
    await addContents(source, depth).catch((error: unknown) => {
      const isOverLimit = room < 0 || fileCount > MAX_BUNDLED_FILES;
      if (!source.isBundled || isOverLimit || !(error instanceof ModelError)) throw error;
      firstFault ??= error;
      source.warn(`it was left out: ${error.reason}`);
    });
  }

  async function addContents(source: Source, depth: number): Promise<void> {
    const packing = packingOf(source);
    if (!packing) return void unpacked.push(source);
    if (depth >= MAX_DEPTH)
      throw source.error(`it lies in ${MAX_DEPTH} archives, which is the limit`);
    const tooLarge = (): Error => source.error('unpacked, it is over the limit of 1 GiB');
    const spend = (bytes: number): void => {
      if ((room -= bytes) < 0) throw tooLarge();
    };
    const { name, reading, isBundled } = source;
    if (packing === 'gzip') {
      const bytes = await gunzip(source, [source.bytes], spend);
      return add(new Source(name.replace(/\.gz$/i, ''), bytes, reading, isBundled), depth + 1);
    }

    const files = listZip(source).filter((entry) => !isClutter(entry.name));
    const named = files.filter((entry) => isOfUse(entry.name));
    // A lone file is recognised by its content, whatever it is called.
    const entries = files.length === 1 ? files : named;
    if (entries.length === 0 && depth === 0)
      throw source.error('it holds no OBJ, STL, PLY, glTF or patch file');
    if ((fileCount += entries.length) > MAX_BUNDLED_FILES)
      throw source.error(`it holds more than the limit of ${counted(MAX_BUNDLED_FILES, 'file')}`);
    if (entries.reduce((sum, { size }) => sum + size, 0) > room) throw tooLarge();
    const folder = depth > 0 ? `${name.replace(ARCHIVE_NAME, '')}/` : '';
    for (const entry of entries)
      await add(
        new Source(folder + entry.name, await entry.unpack(spend), reading, true),
        depth + 1,
      );
  }

  for (const source of sources) await add(source, 0);
  if (firstFault && unpacked.every(({ name }) => isCompanion(name))) throw firstFault;
  return unpacked;
}

function packingOf({ bytes }: Source): 'gzip' | 'zip' | undefined {
  const startsWith = (...opening: number[]): boolean =>
    opening.every((byte, i) => bytes[i] === byte);
  if (startsWith(0x1f, 0x8b, 8)) return 'gzip';
  return startsWith(0x50, 0x4b, 3, 4) || startsWith(0x50, 0x4b, 5, 6) ? 'zip' : undefined;
}
