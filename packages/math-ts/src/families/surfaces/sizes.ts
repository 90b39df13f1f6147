import { MAX_TRIANGLES } from '../../checks/meshes.js';

/** Every patch gives at least two triangles. */
export const MAX_PATCHES: number = MAX_TRIANGLES / 2;

/** The doubles in a table of weights for this many segments, on either back end. */
export function basisLengthFor(segments: number): number {
  return 8 * (segments + 4);
}
