import { quote } from '../common/words.js';
import type { RiggedModel } from './animation/rig.js';
import { chooseModels } from './choose-models.js';
import { FileSet, type GivenFile } from './file-set.js';
import { finish, type Found } from './finish/finish.js';
import type { Decoders } from './gltf/decoders.js';
import type { Model, ReadOptions } from './model.js';
import { readObj } from './obj/read-obj.js';
import { readPatches } from './patches/read-patches.js';
import { readPly } from './ply/read-ply.js';
import { type Kind, kindByName, type ModelKind, openingOf, recognize } from './recognize.js';
import type { RawModel, Source } from './source.js';
import { readBinaryStl } from './stl/read-binary-stl.js';
import { readTextStl } from './stl/read-text-stl.js';
import { toAsciiCompatible } from './text/encoding.js';

const FORMATS: Readonly<Record<ModelKind, Model['format']>> = {
  obj: 'obj',
  'text-stl': 'stl',
  'binary-stl': 'stl',
  ply: 'ply',
  gltf: 'gltf',
  glb: 'gltf',
  patches: 'patches',
};

/** `readModel`, for a caller that has its own way to load the decoders. */
export async function readFiles(
  files: readonly GivenFile[],
  options: ReadOptions,
  decoders: Decoders,
): Promise<RiggedModel> {
  const { creaseAngle } = options;
  if (creaseAngle !== undefined && !(creaseAngle >= 0 && creaseAngle <= Math.PI))
    throw new RangeError(
      `readModel: creaseAngle must be from 0 to π, in radians, got ${creaseAngle}`,
    );
  const set = new FileSet(files, options);
  await set.unpack();
  // glTF first, since a buffer that it names can look like anything.
  const entries = chooseModels(set.sources).map((source) => ({ source, kind: recognize(source) }));
  const isGltf = ({ kind }: (typeof entries)[number]): number =>
    Number(kind === 'gltf' || kind === 'glb');
  const found: (Found & { kind: ModelKind })[] = [];
  for (const { source, kind } of entries.toSorted((a, b) => isGltf(b) - isGltf(a))) {
    if (kind === 'mtl' || kind === 'image' || set.referred.has(source)) continue;
    if (kind) {
      const colorSpace = FORMATS[kind] === 'gltf' ? 'linear' : 'srgb';
      found.push({
        ...(await read(source, kind, decoders, creaseAngle)),
        source,
        kind,
        colorSpace,
      });
    } else if (kindByName(source) && kindByName(source) !== 'mtl') throw notAModel(source, kind);
  }
  if (found.length === 0) throw notAModel(entries[0].source, entries[0].kind);
  for (const source of set.sources)
    if (
      !source.isBundled &&
      !set.referred.has(source) &&
      !found.some((each) => each.source === source)
    )
      source.warn('it is not a model, and no model uses it');

  const model = finish(found, creaseAngle);
  options.onProgress?.(1);
  return { format: FORMATS[found[0].kind], ...model, warnings: [...set.warnings] };
}

async function read(
  source: Source,
  kind: ModelKind,
  decoders: Decoders,
  creaseAngle: number | undefined,
): Promise<RawModel> {
  if (source.bytes.length === 0) throw notAModel(source, kind);
  if (kind === 'binary-stl') return readBinaryStl(source);
  if (kind === 'glb' || kind === 'gltf') {
    const { readGltf } = await import('./gltf/read-gltf.js');
    return readGltf(
      source,
      kind === 'gltf' ? toAsciiCompatible(source.bytes) : undefined,
      decoders,
      creaseAngle,
    );
  }
  const reader = { obj: readObj, 'text-stl': readTextStl, ply: readPly, patches: readPatches }[
    kind
  ];
  return reader(source, toAsciiCompatible(source.bytes));
}

function notAModel(source: Source, kind: Kind | undefined): Error {
  const opening = openingOf(source).trim();
  if (opening === '') return source.error('the file is empty', 0);
  if (source.isBundled && (kind === 'mtl' || kind === 'image'))
    return source.error('it came with no OBJ, STL, PLY, glTF or patch file');
  if (kind === 'mtl')
    return source.error('it holds only materials; add the .obj file that uses them');
  if (kind === 'image') return source.error('it is an image; add the model that uses it');
  return source.error(
    `it is not OBJ, STL, PLY, glTF or Bézier patches: it begins ${quote(opening.slice(0, 24))}`,
    0,
  );
}
