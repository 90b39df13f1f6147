import { plainCore } from '../../common/plain-core.js';
import type { ModelInput, WriteFormat, WriteOptions } from '../model.js';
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
 * Writes a model, and returns its file; for an OBJ with materials, the .mtl file follows. PLY and STL
 * are binary. STL has no colours, and PLY turns materials into vertex colours.
 *
 * @throws `TypeError` or `RangeError` for an unknown format, arrays that do not match, a model with
 *   nothing in it, or a point cloud as STL.
 * @example const [{ name, bytes }] = await writeModel({ parts: [{ mesh: core.sphere({ level: 4 }) }] }, 'glb');
 */
export async function writeModel(
  model: ModelInput,
  format: WriteFormat,
  { name = 'model', segments = 16, baked = false }: WriteOptions = {},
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
  const parts = [...given, ...tessellated]
    .filter(({ mesh }) => mesh.positions.length > 0)
    .map((part, i) => ({ name: `part ${i + 1}`, ...part }));
  if (parts.length === 0) throw new RangeError('writeModel: the model has no vertices');
  return WRITERS[format]({
    name,
    parts,
    origin: Array.from(model.origin ?? [0, 0, 0]),
    isBaked: baked,
  });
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
  const stray = indices.find((index) => !(index >= 0 && 3 * index < positions.length));
  if (stray !== undefined)
    throw new RangeError(`${where} uses vertex ${stray}, but has only ${positions.length / 3}`);
}
