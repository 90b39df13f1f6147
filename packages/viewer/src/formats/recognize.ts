// Which format a file is: by its content, and by its name only where the content does not say.

import { imageHeaderOf } from './image-header.js';
import { FACET_BYTES, HEADER_BYTES, spareBytes } from './stl/read-binary-stl.js';
import type { Source } from './source.js';
import { decodeText, toAsciiCompatible } from './text/encoding.js';

export type ModelKind = 'obj' | 'text-stl' | 'binary-stl' | 'ply' | 'gltf' | 'glb' | 'patches';
export type Kind = ModelKind | 'mtl' | 'image';

const BY_EXTENSION: ReadonlyMap<string, Kind> = new Map([
  ['obj', 'obj'],
  ['mtl', 'mtl'],
  ['stl', 'text-stl'],
  ['ply', 'ply'],
  ['gltf', 'gltf'],
  ['glb', 'glb'],
  ['bpt', 'patches'],
  ['bez', 'patches'],
]);

const OPENING_BYTES: number = 1 << 16;

/** The start of a file as text. */
export function openingOf({ bytes }: Source): string {
  return decodeText(toAsciiCompatible(bytes.subarray(0, OPENING_BYTES)));
}

export const kindByName = ({ extension }: Source): Kind | undefined => BY_EXTENSION.get(extension);

export function recognize(source: Source): Kind | undefined {
  const hint = kindByName(source),
    spare = spareBytes(source);
  // No text is long enough for four of its letters to be its count of triangles.
  if (spare === 0) return 'binary-stl';
  if (imageHeaderOf(source.bytes)) return 'image';
  const opening = openingOf(source);
  if (opening.startsWith('glTF')) return 'glb';
  const lines = opening
    .split(/[\r\n]/)
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean);
  const first = lines.at(0) ?? '';
  if (/^ply$/i.test(first) || /^ply\s+format\s/i.test(first)) return 'ply';

  const isSolid = /^(solid|facet)(\s|$)/i.test(first);
  if (isBinary(source, opening))
    return hint === 'text-stl' || isSolid || hasFacet(source) ? 'binary-stl' : undefined;
  if (isSolid) return 'text-stl';
  if (first.startsWith('{'))
    return hint === 'gltf' || hint === 'glb' || /"(asset|accessors|meshes|scenes?)"/.test(opening)
      ? 'gltf'
      : undefined;
  if (lines.some((line) => /^((v|vn|vt|f)\s+[-+.,\d\\]|(mtllib|usemtl)\s)/i.test(line)))
    return 'obj';
  if (lines.some((line) => /^newmtl\b/i.test(line))) return 'mtl';
  if (
    /^\d+([\s,;]|$)/.test(first) &&
    (hint === undefined || hint === 'patches' || lines.length > 1)
  )
    return 'patches';
  if (hint === 'text-stl' && source.bytes.length < HEADER_BYTES) return 'binary-stl';
  // Comments alone, or a text whose own reader will say best what is wrong with it.
  if (lines.length === 0 && source.bytes.length > OPENING_BYTES) return hint ?? 'obj';
  return hint === 'ply' || hint === 'glb' || hint === 'gltf' ? undefined : hint;
}

/** A text may be padded with zeros, or have one in a name, but a binary STL has them in its count or soon after. */
function isBinary({ bytes }: Source, opening: string): boolean {
  const body = opening.slice(0, opening.split('').findLastIndex((c) => c >= ' ') + 1);
  const controls = Array.from(body.slice(0, 4096)).filter((c) => c < '\t').length;
  const isAllText = /outer\s+loop/i.test(body.slice(80));
  return (
    !isAllText &&
    (controls > 1 || (body.length <= HEADER_BYTES && bytes.length > 80 && opening.includes('\0')))
  );
}

/** Whether the count fits the file, and the first normal is of length one or zero. */
function hasFacet(source: Source): boolean {
  const { view, bytes } = source;
  if (bytes.length < HEADER_BYTES + FACET_BYTES) return false;
  const isCounted = view.getUint32(80, true) > 0 || spareBytes(source) % FACET_BYTES === 0;
  const length = Math.hypot(...[0, 4, 8].map((at) => view.getFloat32(HEADER_BYTES + at, true)));
  return Math.abs(length - 1) < 1e-3 || (length === 0 && isCounted && spareBytes(source) > 0);
}
