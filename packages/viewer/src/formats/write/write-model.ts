import { plainCore } from '../../common/plain-core.js';
import { inColorSpace } from '../color-space.js';
import type { ModelInput, WriteFormat, WriteOptions } from '../model.js';
import { warnOfLosses } from './losses.js';
import { type Output, type Scene } from './scene.js';
import { writeObj } from './write-obj.js';
import { writePly } from './write-ply.js';
import { writeStl } from './write-stl.js';

const WRITERS: Readonly<Record<WriteFormat, (scene: Scene) => Output[] | Promise<Output[]>>> = {
  glb: async (scene) => (await import('./write-glb.js')).writeGlb(scene),
  ply: writePly,
  obj: writeObj,
  stl: writeStl,
};

/**
 * Writes a model, and returns its file; for an OBJ, its .mtl file and its images follow. PLY and STL
 * are binary. STL has no colours, and PLY turns materials into vertex colours. `onWarning` is told what is lost.
 *
 * @throws `TypeError` or `RangeError` for an unknown format, arrays that do not match, a model with
 *   nothing in it, or a point cloud as STL.
 * @example const [{ name, bytes }] = await writeModel({ parts: [{ mesh: core.sphere({ level: 4 }) }] }, 'glb');
 */
export async function writeModel(
  model: ModelInput,
  format: WriteFormat,
  { name = 'model', segments = 16, baked = false, onWarning }: WriteOptions = {},
): Promise<{ name: string; bytes: Uint8Array<ArrayBuffer> }[]> {
  if (!Object.hasOwn(WRITERS, format))
    throw new RangeError(
      `writeModel: format must be 'glb', 'ply', 'obj' or 'stl', got '${String(format)}'`,
    );
  if (!Array.isArray(model?.parts))
    throw new TypeError('writeModel: model.parts must be a list of { mesh }');
  const given: ModelInput['parts'] = model.parts;
  given.forEach(checkPart);
  const tessellated = model.patches
    ? [{ mesh: plainCore().tessellatePatches(model.patches, { segments }) }]
    : [];
  const all: ModelInput['parts'] = [...given, ...tessellated];
  const parts = all
    .filter(({ mesh }) => mesh.positions.length > 0)
    .map((part, i) =>
      inColorSpace({ name: `part ${i + 1}`, ...part }, format === 'glb' ? 'linear' : 'srgb'),
    );
  if (parts.length === 0) throw new RangeError('writeModel: the model has no vertices');
  const origin = Array.from(model.origin ?? [0, 0, 0]);
  if (origin.length !== 3 || !origin.every(Number.isFinite))
    throw new RangeError(
      `writeModel: model.origin must be three finite numbers, got ${origin.join(', ')}`,
    );

  const told = new Set<string>();
  const warn = (text: string): void =>
    void (told.has(text) || (told.add(text) && onWarning?.(text)));
  const scene = { name, parts, origin, isBaked: baked, warn };
  warnOfLosses(scene, format);
  if (model.animations?.length) warn('animations are not saved, but only one pose');
  return WRITERS[format](scene);
}

function checkPart(part: ModelInput['parts'][number], i: number): void {
  const where = `writeModel: parts[${i}]`,
    { positions, normals, indices } = part?.mesh ?? {};
  if (!positions || !normals || !indices)
    throw new TypeError(`${where}.mesh must have positions, normals and indices`);
  if (positions.length % 3 !== 0 || indices.length % 3 !== 0)
    throw new RangeError(
      `${where} must have three positions a vertex and three indices a triangle, got ${positions.length} and ${indices.length}`,
    );
  if (normals.length !== positions.length || (part.colors ?? normals).length !== positions.length)
    throw new RangeError(
      `${where} must have ${positions.length} normals, and as many colors if any: three numbers a vertex`,
    );
  const count = positions.length / 3,
    { alphas, texture, emissiveTexture, alphaTexture } = part;
  if (alphas && alphas.length !== count)
    throw new RangeError(`${where} must have ${count} alphas, one a vertex, got ${alphas.length}`);
  for (const each of [texture, emissiveTexture, alphaTexture]) {
    if (each && !ArrayBuffer.isView(each.bytes))
      throw new TypeError(`${where} has a texture whose bytes are not a Uint8Array`);
    const uvs = (each === emissiveTexture && each?.uvs) || part.mesh.uvs;
    if (each && uvs?.length !== 2 * count)
      throw new RangeError(
        `${where} has a texture, so it must have ${2 * count} uvs, got ${uvs?.length ?? 'none'}`,
      );
  }
  const stray = indices.find((index) => !(Number.isInteger(index) && index >= 0 && index < count));
  if (stray !== undefined)
    throw new RangeError(`${where} uses vertex ${stray}, but has only ${positions.length / 3}`);
}
