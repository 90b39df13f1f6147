import type { Batch } from '../../data/arrays.js';
import type { Mesh, MeshSize } from '../../data/mesh.js';
import { isMeantAsPlan, tessellatePlan } from './plan-facade.js';
import type { PatchOptions, PatchPlan } from './types.js';
import type { Backend } from '../../runtime/backend.js';
import { checkApart } from '../../checks/overlap.js';
import { Arena, copyBack } from '../../runtime/arena.js';
import { checkBoolean, checkInteger, checkOptions } from '../../checks/options.js';
import { checkFloats, checkOut } from '../../checks/batches.js';
import { checkMeshOut } from '../../checks/meshes.js';
import type { SurfaceKernels } from './kernels/index.js';
import { basisLengthFor, MAX_PATCHES } from './sizes.js';

/** One patch's descendants to this depth fit in the staging space. */
const STREAMED_LEVELS: number = 4;

/**
 * The size of the mesh that `core.tessellatePatches` makes of this many patches.
 *
 * @throws `TypeError` or `RangeError` for options that `core.tessellatePatches` would refuse.
 * @example core.allocMesh(patchesSize(32, { segments: 16 }))
 */
export function patchesSize(patchCount: number, options: PatchOptions): Required<MeshSize> {
  return measure('patchesSize', patchCount, options);
}

export function tessellatePatches(
  backend: Backend<SurfaceKernels>,
  controlPoints: Batch,
  options: PatchOptions | PatchPlan,
  out?: Mesh,
): Mesh {
  const call = 'tessellatePatches';
  const input = checkFloats(call, 'controlPoints', controlPoints, 48);
  checkOptions(call, 'options', options);
  if (isMeantAsPlan(options)) return tessellatePlan(backend, input, options, out);
  const patchCount = input.length / 48;
  const size = measure(call, patchCount, options);
  const mesh = checkMeshOut(call, out, size, input);
  const { segments } = options;

  const basisLength = basisLengthFor(segments);
  const arena = new Arena(call, backend.memory, basisLength, [[input, Float32Array]]);
  const kernels = backend.kernelsIn(arena.workspace);
  const { stream } = arena.workspace;
  const patches = arena.input(input, Float32Array);
  const basis = arena.scratch(basisLength);
  kernels.tabulateBasis(segments, basis);

  const rows = patchCount * (segments + 1);
  const positions = stream.begin(call, rows, mesh.positions, Float32Array);
  const normals = stream.output(mesh.normals, Float32Array);
  while (stream.next()) {
    kernels.tessellateRows(
      patches,
      segments,
      basis,
      stream.first,
      stream.count,
      positions.piece,
      normals.piece,
    );
  }

  const indices = stream.begin(call, patchCount * segments, mesh.indices, Uint32Array);
  while (stream.next()) kernels.gridIndices(segments, stream.first, stream.count, indices.piece);

  if (size.uvs && mesh.uvs) {
    const uvs = stream.begin(call, rows, mesh.uvs, Float32Array);
    while (stream.next()) kernels.gridUvs(segments, stream.first, stream.count, uvs.piece);
  }
  return mesh;
}

export function subdividePatches(
  backend: Backend<SurfaceKernels>,
  controlPoints: Batch,
  levels: number,
  out?: Float32Array,
): Float32Array {
  const call = 'subdividePatches';
  const input = checkFloats(call, 'controlPoints', controlPoints, 48);
  const count = checkInteger(call, 'the number of patches', input.length / 48, 0, MAX_PATCHES);
  checkInteger(
    call,
    'levels',
    levels,
    0,
    Math.floor(Math.log2(MAX_PATCHES / Math.max(count, 1)) / 2),
  );
  const result = checkOut(call, out, Float32Array, input.length * (1 << (2 * levels)));

  if (levels > STREAMED_LEVELS) {
    checkApart(call, 'out', result, 'controlPoints', input);
    const arena = new Arena(call, backend.memory, 0, [
      [input, Float32Array],
      [result, Float32Array],
    ]);
    const children = arena.output(result, Float32Array);
    backend
      .kernelsIn(arena.workspace)
      .subdividePatches(arena.input(input, Float32Array), levels, children, count);
    return copyBack(children, result);
  }
  const { kernels } = backend;
  const { stream } = backend.workspace;
  const to = stream.begin(call, count, result, Float32Array);
  const from = stream.inputOrOut('controlPoints', input);
  while (stream.next()) kernels.subdividePatches(from.piece, levels, to.piece, stream.count);
  return result;
}

function measure(call: string, patchCount: number, options: PatchOptions): Required<MeshSize> {
  checkInteger(call, 'the number of patches', patchCount, 0, MAX_PATCHES);
  checkOptions(call, 'options', options);
  const { segments, uvs = false } = options;
  checkInteger(
    call,
    'segments',
    segments,
    1,
    Math.floor(Math.sqrt(MAX_PATCHES / Math.max(patchCount, 1))),
  );
  return {
    vertexCount: patchCount * (segments + 1) * (segments + 1),
    indexCount: 6 * patchCount * segments * segments,
    uvs: checkBoolean(call, 'uvs', uvs),
  };
}
