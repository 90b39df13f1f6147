import { checkFloats, checkIntegers, checkOut } from '../../checks/batches.js';
import { typeName } from '../../checks/describe.js';
import { checkEveryIndex } from '../../checks/indices.js';
import { checkInteger, invalid } from '../../checks/options.js';
import { checkApart } from '../../checks/overlap.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import { Index } from '../../data/index-mask.js';
import { Arena, copyBack } from '../../runtime/arena.js';
import type { Backend } from '../../runtime/backend.js';
import { type CullingKernels, kernels as tsKernels } from './kernels/index.js';
import type { CullingCalls } from './types.js';

const CALL: string = 'gather';

type Chosen = Parameters<CullingCalls['gather']>[2];

export function gather(
  backend: Backend<CullingKernels>,
  items: Batch,
  width: number,
  selection: Chosen,
  out?: Float32Array,
): Float32Array {
  checkInteger(CALL, 'width', width, 1, Index.Mask);
  const input = checkFloats(CALL, 'items', items, width),
    itemCount = input.length / width,
    indices = checkSelection(selection, itemCount),
    length = width * indices.length;
  const whole =
      out === undefined ? checkOut(CALL, out, Float32Array, length) : checkLongEnough(out, length),
    result = whole.subarray(0, length);
  checkApart(CALL, 'out', result, 'items', input);
  checkApart(CALL, 'out', result, 'selection', indices);

  // To bring every item into the heap for the sake of a few would cost more than the call.
  const isSparse =
    4 * indices.length < itemCount && !backend.workspace.reaches(input, Float32Array);
  if (isSparse && input instanceof Float32Array) {
    if (!tsKernels.gather(input, itemCount, width, indices, indices.length, result))
      checkEvery(indices, itemCount);
    return whole;
  }
  const arena = new Arena(CALL, backend.memory, 0, [
    [input, Float32Array],
    [indices, Uint32Array],
    [result, Float32Array],
  ]);
  const to = arena.output(result, Float32Array);
  const isInRange = backend
    .kernelsIn(arena.workspace)
    .gather(
      arena.input(input, Float32Array),
      itemCount,
      width,
      arena.input(indices, Uint32Array),
      indices.length,
      to,
    );
  if (!isInRange) checkEvery(indices, itemCount);
  copyBack(to, result);
  return whole;
}

/** The range of a `Uint32Array` is left for the kernel to check. */
function checkSelection(selection: Chosen, itemCount: number): Uint32Array {
  let indices: TypedArray;
  if (typeof selection === 'object' && selection !== null && 'indices' in selection) {
    const slots = checkIntegers(CALL, 'selection.indices', selection.indices, 1);
    indices = slots.subarray(
      0,
      checkInteger(CALL, 'selection.count', selection.count, 0, slots.length),
    );
  } else indices = checkIntegers(CALL, 'selection', selection, 1);
  if (indices instanceof Uint32Array) return indices;
  checkEvery(indices, itemCount);
  return new Uint32Array(indices);
}

function checkEvery(indices: TypedArray, itemCount: number): void {
  checkEveryIndex(CALL, indices, itemCount, 'selection', 'item');
}

function checkLongEnough(out: Float32Array, length: number): Float32Array {
  const isFloats = out instanceof Float32Array || typeName(out) === 'Float32Array';
  if (isFloats && out.length >= length) return out;
  throw invalid(CALL, 'out', `a Float32Array of length ${length} or more`, out, isFloats);
}
