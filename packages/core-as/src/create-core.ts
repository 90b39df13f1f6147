import type { Core, CoreBase, CoreWith, Family } from '@eyespace/math-ts';
import {
  assembleCore,
  assembleTsCore,
  checkChoice,
  checkFamilies,
  checkInteger,
  checkOptions,
} from '@eyespace/math-ts/internal';
import { checkSupport } from './compile.js';
import {
  animationCalls,
  cullingCalls,
  lightingCalls,
  matrixCalls,
  normalCalls,
  pointCalls,
  rayCalls,
  shapeCalls,
  rigCalls,
  surfaceCalls,
  type WasmFamily,
} from './families.js';
import { createWasmMemory, MAX_HEAP_BYTES, MIN_HEAP_BYTES } from './wasm-memory.js';
import type { WasmWorkspace } from './wasm-workspace.js';

/** Options of {@link createCore} and {@link createCoreWith}. */
export interface CoreOptions {
  /** Default `'auto'`: WebAssembly SIMD where the platform allows it, and otherwise TypeScript. */
  backend?: 'auto' | 'wasm' | 'ts';
  /**
   * The memory to reserve, in bytes: from 1 MiB to 2 GiB, and 256 MiB by default. It is less if the
   * platform refuses, and never grows. Pages that are not touched cost nothing.
   */
  heapBytes?: number;
}

/**
 * A core that runs every batch call in WebAssembly SIMD, or in TypeScript where that cannot be had.
 * It is ready at once: there is nothing to await or fetch.
 *
 * @throws `TypeError` or `RangeError` for a wrong option, and `Error` if `backend` is `'wasm'` and
 *   WebAssembly SIMD is unavailable.
 * @example
 * const core = createCore();
 * if (core.backend === 'ts') console.info(core.fallbackReason);
 */
export function createCore(options: CoreOptions = {}): Core {
  const families = [
    matrixCalls,
    pointCalls,
    cullingCalls,
    animationCalls,
    surfaceCalls,
    normalCalls,
    lightingCalls,
    rayCalls,
    shapeCalls,
    rigCalls,
  ];
  return create('createCore', families, options) as Core;
}

/**
 * As {@link createCore}, but with the calls of these families alone, so that a bundle holds no others.
 *
 * @throws `TypeError` if `families` is not an array of this package's families, and as `createCore` does.
 * @example const core = createCoreWith([matrixCalls, rayCalls]);
 */
export function createCoreWith<F extends Family>(
  families: readonly F[],
  options: CoreOptions = {},
): CoreWith<F> {
  return create('createCoreWith', families, options) as CoreWith<F>;
}

function create(call: string, families: readonly Family[], options: CoreOptions): CoreBase {
  const definitions = checkWasmFamilies(families);
  checkOptions(call, 'options', options);
  const { backend = 'auto', heapBytes = 256 * 2 ** 20 } = options;
  checkChoice(call, 'backend', backend, ['auto', 'wasm', 'ts']);
  checkInteger(call, 'heapBytes', heapBytes, MIN_HEAP_BYTES, MAX_HEAP_BYTES);
  if (backend === 'ts') return assembleTsCore(definitions);
  try {
    return assembleWasmCore(definitions, heapBytes);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    if (backend === 'auto') return assembleTsCore(definitions, reason);
    throw new Error(`${call}: backend 'wasm' is unavailable, so use 'auto' or 'ts'. ${reason}`, {
      cause,
    });
  }
}

function assembleWasmCore(families: readonly WasmFamily[], heapBytes: number): CoreBase {
  checkSupport();
  return assembleCore(
    { backend: 'wasm', fallbackReason: undefined },
    createWasmMemory(heapBytes),
    families,
    (family, workspace) => (workspace as WasmWorkspace).kernelsOf(family.module),
  );
}

/** Whatever the back end, so that the mistake does not wait for a machine with WebAssembly. */
function checkWasmFamilies(families: readonly Family[]): WasmFamily[] {
  return checkFamilies(families).map((family, i) => {
    if ('module' in family) return family as WasmFamily;
    throw new TypeError(
      `createCoreWith: families[${i}] is from math-ts, and has no WebAssembly; import it from where createCoreWith comes from`,
    );
  });
}
