// Binary STL: 80 bytes of anything, a count, then 50 bytes a triangle. The stored normals are often
// wrong, so the winding is what counts.

import { counted } from '../../common/words.js';
import { sequence } from '../list.js';
import type { RawModel, Source } from '../source.js';
import { decodeText } from '../text/encoding.js';

export const HEADER_BYTES: number = 84;
export const FACET_BYTES: number = 50;
const FACETS_A_STEP: number = 1 << 15;

/** How many bytes follow the triangles that the header promises. Negative if some are missing. */
export function spareBytes(source: Source): number {
  const { length } = source.bytes;
  return (
    length -
    HEADER_BYTES -
    (length < HEADER_BYTES ? 0 : FACET_BYTES * source.view.getUint32(80, true))
  );
}

export function readBinaryStl(source: Source): RawModel {
  const count = countOf(source),
    positions = new Float32Array(9 * count);
  for (let first = 0; first < count; first += FACETS_A_STEP) {
    source.progress(first / count);
    copyCorners(source.view, first, Math.min(first + FACETS_A_STEP, count), positions);
  }
  const colors = colorsOf(source, count);
  return {
    parts: [
      { name: source.stem, positions, indices: sequence(3 * count), colors, isFaceted: true },
    ],
  };
}

function copyCorners(view: DataView, first: number, end: number, positions: Float32Array): void {
  for (let facet = first, i = 9 * first; facet < end; facet++) {
    for (let k = 0, at = HEADER_BYTES + FACET_BYTES * facet + 12; k < 3; k++, at += 12, i += 3) {
      positions[i] = view.getFloat32(at, true);
      positions[i + 1] = view.getFloat32(at + 4, true);
      positions[i + 2] = view.getFloat32(at + 8, true);
    }
  }
}

function countOf(source: Source): number {
  const { length } = source.bytes,
    spare = spareBytes(source);
  if (length < HEADER_BYTES)
    throw source.error(
      `the file is cut short within the ${HEADER_BYTES} bytes of a binary STL's header`,
      length,
    );
  const count = source.view.getUint32(80, true),
    held = Math.floor((length - HEADER_BYTES) / FACET_BYTES);
  if (spare < 0)
    throw source.error(
      `the file is cut short: its header promises ${counted(count, 'triangle')}, but it holds ${held.toLocaleString('en')}`,
      length,
    );
  // A program that writes to a pipe cannot go back to fill in the count.
  if (count === 0 && spare > 0 && spare % FACET_BYTES === 0) {
    source.warn(
      `its header gives no count, so all ${counted(held, 'triangle')} that follow were read`,
    );
    return held;
  }
  if (spare > 0)
    source.warn(
      `${counted(spare, 'byte')} after the last triangle ${spare === 1 ? 'was' : 'were'} ignored`,
    );
  return count;
}

/**
 * Five bits a channel, by two conventions. Materialise names a default in the header, starts with red,
 * and clears the top bit of a facet that has its own. VisCAM starts with blue, and sets it. MeshLab mixes
 * them: Materialise's header and order, with the bit set on every facet.
 */
function colorsOf(source: Source, count: number): Float32Array | undefined {
  const { view, bytes } = source;
  const mark = decodeText(bytes.subarray(0, 76).map((byte) => byte & 0x7f)).indexOf('COLOR=');
  const isMaterialise = mark >= 0;
  const bitsOf = (facet: number): number =>
    view.getUint16(HEADER_BYTES + FACET_BYTES * facet + 48, true);
  const isMeshLab =
    isMaterialise && areAllMarked(count, bitsOf, bytes.subarray(mark + 6, mark + 9));
  const hasOwn = (bits: number): boolean => bits >> 15 === (isMaterialise && !isMeshLab ? 0 : 1);
  let plain = 0;
  while (plain < count && (bitsOf(plain) === 0 || !(isMaterialise || hasOwn(bitsOf(plain)))))
    plain++;
  if (plain === count) return undefined;

  const colors = new Float32Array(9 * count);
  for (let i = 0; i < colors.length; i++) {
    const bits = bitsOf((i / 9) | 0),
      k = i % 3;
    if (hasOwn(bits)) colors[i] = ((bits >> (5 * (isMaterialise ? k : 2 - k))) & 31) / 31;
    else colors[i] = isMaterialise ? bytes[mark + 6 + k] / 255 : 0.8;
  }
  return colors;
}

/** Whether every top bit is set, and yet the rest is colour: it varies, or the default is MeshLab's grey. */
function areAllMarked(
  count: number,
  bitsOf: (facet: number) => number,
  byDefault: Uint8Array,
): boolean {
  let isColor = count > 0 && bitsOf(0) !== 0x8000 && byDefault.every((byte) => byte === 0x7f);
  for (let facet = 0; facet < count; facet++) {
    if (bitsOf(facet) < 0x8000) return false;
    isColor ||= bitsOf(facet) !== bitsOf(0);
  }
  return isColor;
}
