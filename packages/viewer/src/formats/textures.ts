// The images that a model names, whatever its format.

import { quote } from '../common/words.js';
import { imageHeaderOf } from './image-header.js';
import { MAX_IMAGE_SIDE } from './limits.js';
import type { ModelTexture } from './model.js';
import { baseName, type Source } from './source.js';

export type Image = Pick<ModelTexture, 'name' | 'bytes' | 'mimeType'>;

/** What every browser decodes. */
const DRAWN: RegExp = /^image\/(png|jpeg|webp|gif|bmp|avif)$/;

/** The image at the first of `paths` that there is. If it is missing or cannot be drawn, `from` gets a warning. */
export async function findImage(from: Source, ...paths: string[]): Promise<Image | undefined> {
  const file = await from.reading.findImage(paths, from);
  if (file) return imageOf(from, baseName(paths[0]), file.bytes);
  from.warn(`the texture ${quote(paths[0])} is missing; add that file to see it`);
  return undefined;
}

/** Undefined, with a warning, if it cannot be drawn. */
export function imageOf(owner: Source, name: string, bytes: Uint8Array): Image | undefined {
  const { mimeType = '', size } = imageHeaderOf(bytes) ?? {};
  const fault = !DRAWN.test(mimeType)
    ? `it is ${mimeType ? mimeType.replace(/.*\W/, '').toUpperCase() : 'damaged or of another kind'}, and only PNG, JPEG, WebP, AVIF, GIF and BMP are drawn`
    : !size && mimeType !== 'image/avif'
      ? 'its header is damaged'
      : size?.some((side) => side > MAX_IMAGE_SIDE) &&
        `it has ${size.join(' × ')} pixels, and the limit is ${MAX_IMAGE_SIDE} a side`;
  // A copy, so that the model does not hold on to the whole of the file around it.
  if (!fault) return { name, mimeType, bytes: bytes.slice() };
  owner.warn(`the texture ${quote(name)} was left out: ${fault}`);
  return undefined;
}
