import { counted } from '../common/words.js';
import { ModelError } from './model-error.js';

export const MAX_FILE_BYTES: number = 2 ** 30;
/** Of vertices, and of triangles, where a small file can stand for a large mesh. */
export const MAX_EXPANDED: number = 2 ** 25;
/** Cutting a polygon into triangles can take quadratic time. */
export const MAX_CORNERS: number = 2 ** 15;
/** In a folder or an archive, of the kinds that are read. */
export const MAX_BUNDLED_FILES: number = 10_000;
/** In pixels. A square of it takes 1 GiB to decode. */
export const MAX_IMAGE_SIDE: number = 16_384;

export function checkFileSize(name: string, size: number): void {
  if (size > MAX_FILE_BYTES)
    throw new ModelError(name, `it has ${counted(size, 'byte')}, and the limit is 1 GiB`);
}
