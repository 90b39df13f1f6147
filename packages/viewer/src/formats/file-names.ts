// What a name says of a file, for choosing among those in a folder or an archive.

import { IMAGE_NAME } from './image-header.js';

export const ARCHIVE_NAME: RegExp = /\.(zip|gz)$/i;
/** From the format that holds the most to that which holds the least. */
export const MODEL_EXTENSIONS: readonly string[] = [
  'glb',
  'gltf',
  'obj',
  'ply',
  'stl',
  'bpt',
  'bez',
];

/** In lower case, or ''. */
export const extensionOf = (name: string): string =>
  /\.([^./\\]*)$/.exec(name)?.[1].toLowerCase() ?? '';

/** Whether it is a file that only a model has a use for. */
export const isCompanion = (name: string): boolean =>
  /\.(mtl|bin|glbin|glbuf)$/i.test(name) || IMAGE_NAME.test(name);

export const isOfUse = (name: string): boolean =>
  MODEL_EXTENSIONS.includes(extensionOf(name)) || isCompanion(name) || ARCHIVE_NAME.test(name);

/** A folder's own entry, or what an operating system keeps for itself. */
export const isClutter = (path: string): boolean => /\/$|(^|\/)(__MACOSX(\/|$)|\.[^./])/.test(path);
