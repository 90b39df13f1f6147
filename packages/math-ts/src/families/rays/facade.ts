import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Hits, Rays } from './types.js';
import type { Backend } from '../../runtime/backend.js';
import { checkApart } from '../../checks/overlap.js';
import type { Bvh } from '../../data/bvh.js';
import { checkInteger, checkOptions, invalid } from '../../checks/options.js';
import { buildTree } from './bvh.js';
import {
  checkCompanion,
  checkFloats,
  checkIntegers,
  checkOut,
  checkResultArray,
} from '../../checks/batches.js';
import { MAX_TRIANGLES } from '../../checks/meshes.js';
import { checkEveryIndex } from '../../checks/indices.js';
import type { RayKernels } from './kernels/index.js';

export function buildBvh({ memory }: Backend<RayKernels>, positions: Batch, indices: Batch): Bvh {
  const call = 'buildBvh';
  const points = checkFloats(call, 'positions', positions, 3);
  const corners = checkIntegers(call, 'indices', indices, 3);
  checkInteger(call, 'triangles', corners.length / 3, 0, MAX_TRIANGLES);
  checkEveryIndex(call, corners, points.length / 3);
  const bvh = {} as Bvh;
  const tree = buildTree(new Float32Array(points), new Uint32Array(corners));
  memory.residents.set(bvh, memory.upload(tree));
  return bvh;
}

export function intersectRays(
  backend: Backend<RayKernels>,
  bvh: Bvh,
  rays: Rays,
  out?: Hits,
): Hits {
  const call = 'intersectRays',
    count = countRays(call, rays);
  if (out !== undefined) checkOptions(call, 'out', out);
  const hits = out ?? {
    distances: new Float32Array(count),
    triangles: new Int32Array(count),
    barycentrics: new Float32Array(2 * count),
  };
  cast(
    call,
    backend,
    bvh,
    rays,
    checkResultArray(call, 'out.distances', hits.distances, Float32Array, count),
    checkResultArray(call, 'out.triangles', hits.triangles, Int32Array, count),
    checkResultArray(call, 'out.barycentrics', hits.barycentrics, Float32Array, 2 * count),
  );
  return hits;
}

export function occludedRays(
  backend: Backend<RayKernels>,
  bvh: Bvh,
  rays: Rays,
  out?: Uint8Array,
): Uint8Array {
  const call = 'occludedRays',
    result = checkOut(call, out, Uint8Array, countRays(call, rays));
  cast(call, backend, bvh, rays, result);
  return result;
}

function countRays(call: string, rays: Rays): number {
  checkOptions(call, 'rays', rays);
  return checkFloats(call, 'origins', rays.origins, 3).length / 3;
}

function cast(
  call: string,
  backend: Backend<RayKernels>,
  bvh: Bvh,
  { origins, directions, near = 0, far = Infinity }: Rays,
  found: Float32Array | Uint8Array,
  triangles?: Int32Array,
  barycentrics?: Float32Array,
): void {
  const tree = backend.memory.residents.get(bvh),
    count = found.length;
  if (!tree) throw invalid(call, 'bvh', "from this core's buildBvh, and not freed", bvh, false);
  const kernels = backend.kernelsIn(tree.workspace);
  const { parameters, stream } = tree.workspace;
  const outputs = triangles && barycentrics ? [found, triangles, barycentrics] : [found];
  const checkAgainst = (others: TypedArray[], name: string, array: TypedArray): void =>
    others.forEach((other) => checkApart(call, 'out', other, name, array));
  outputs.forEach((array, i) => checkAgainst(outputs.slice(0, i), 'itself', array));

  const to = stream.begin<typeof found>(call, count, found, triangles ? Float32Array : Uint8Array);
  const toTriangles = triangles && stream.output(triangles, Int32Array);
  const toBarycentrics = barycentrics && stream.output(barycentrics, Float32Array);
  const input = (name: string, batch: Batch, stride: number): { piece: Float32Array } => {
    const array = checkCompanion(call, name, batch, stride, count, 'origins');
    checkAgainst(outputs, name, array);
    return stream.input(name, array);
  };
  /** A step of 0 repeats one number for every ray. */
  const limit = (
    name: string,
    value: number | Batch,
    at: number,
  ): [{ piece: Float32Array }, step: number] => {
    if (typeof value !== 'number') return [input(name, value, 1), 1];
    if (Number.isNaN((parameters[at] = value))) throw invalid(call, name, 'a number', value);
    return [{ piece: parameters.subarray(at) }, 0];
  };
  const from = input('origins', origins, 3),
    along = input('directions', directions, 3);
  const [nears, nearStep] = limit('near', near, 0),
    [fars, farStep] = limit('far', far, 1);
  while (stream.next())
    kernels.castRays(
      tree.array,
      from.piece,
      along.piece,
      nears.piece,
      nearStep,
      fars.piece,
      farStep,
      stream.count,
      to.piece,
      toTriangles?.piece,
      toBarycentrics?.piece,
    );
}
