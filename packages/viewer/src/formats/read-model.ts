import { DECODERS } from './gltf/decoders.js';
import type { Model, ModelFile, ReadOptions } from './model.js';
import { readFiles } from './read-files.js';

/**
 * Reads a model: OBJ, STL, PLY, glTF, GLB, or Bézier patches. Give its .mtl, .bin and image files with it,
 * in any order, or a .zip or .gz of them. Several models become one.
 * The format is told from the content, and nothing is fetched.
 *
 * @throws `ModelError` for a file that is empty, cut short, ambiguous or over 1 GiB; `TypeError` or
 *   `RangeError` for wrong arguments.
 * @example const { parts } = await readModel([{ name: 'bunny.ply', bytes: await readFile('bunny.ply') }]);
 */
export function readModel(files: readonly ModelFile[], options: ReadOptions = {}): Promise<Model> {
  return readFiles(files, options, DECODERS);
}
