import { counted } from '../common/words.js';
import { isClutter } from '../formats/file-names.js';
import { MAX_BUNDLED_FILES } from '../formats/limits.js';
import { ModelError } from '../formats/model-error.js';

/** The files that were dropped, with those of a folder named by their paths. It must be called during the event. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = Array.from(items, (item) => item.webkitGetAsEntry()).filter(
    (entry) => entry !== null,
  );
  const [folder] = entries.filter(({ isDirectory }) => isDirectory);
  if (!folder) return [...files];

  const found: File[] = [];
  for (const entry of entries) {
    const path = entry.fullPath.replace(/^\//, '');
    if (isClutter(entry.name)) continue;
    try {
      if (entry.isDirectory) entries.push(...(await childrenOf(entry as FileSystemDirectoryEntry)));
      else found.push(new File([await fileOf(entry as FileSystemFileEntry)], path));
    } catch {
      throw new ModelError(
        path,
        'it could not be read: it has changed or moved since it was dropped',
      );
    }
    if (entries.length > MAX_BUNDLED_FILES)
      throw new ModelError(
        folder.name,
        `it holds more than the limit of ${counted(MAX_BUNDLED_FILES, 'file')}`,
      );
  }
  if (found.length === 0) throw new ModelError(folder.name, 'the folder is empty');
  return found;
}

function fileOf(entry: FileSystemFileEntry): Promise<File> {
  return new Promise((resolve, reject) => entry.file(resolve, reject));
}

/** A browser gives them a hundred at a time. */
async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader(),
    children: FileSystemEntry[] = [];
  const next = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (
    let some = await next();
    some.length > 0 && children.length <= MAX_BUNDLED_FILES;
    some = await next()
  )
    children.push(...some);
  return children;
}
