import type { Core } from '@eyespace/math-ts';
import {
  checkChoice,
  checkInteger,
  checkOptions,
  coreOver,
  createTsBackend,
} from '@eyespace/math-ts/internal';
import { createWasmBackend, MAX_HEAP_BYTES, MIN_HEAP_BYTES } from './wasm-memory.js';

/** Options of {@link createCore}. */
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
  const call = 'createCore';
  checkOptions(call, 'options', options);
  const { backend = 'auto', heapBytes = 256 * 2 ** 20 } = options;
  checkChoice(call, 'backend', backend, ['auto', 'wasm', 'ts']);
  checkInteger(call, 'heapBytes', heapBytes, MIN_HEAP_BYTES, MAX_HEAP_BYTES);
  if (backend === 'ts') return coreOver(createTsBackend());
  try {
    return coreOver(createWasmBackend(heapBytes));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    if (backend === 'auto') return coreOver(createTsBackend(), reason);
    throw new Error(`${call}: backend 'wasm' is unavailable, so use 'auto' or 'ts'. ${reason}`, {
      cause,
    });
  }
}
