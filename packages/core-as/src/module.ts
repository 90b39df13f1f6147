import { decode } from '@eyespace/math-ts/internal';
import { WASM_TEXT } from './generated/wasm.js';

let compiled: WebAssembly.Module | undefined;

/**
 * The kernels' module, compiled on first use.
 *
 * @throws `Error` whose message says why this platform cannot run it.
 */
export function kernelModule(): WebAssembly.Module {
  if (typeof WebAssembly !== 'object') throw new Error('This engine has no WebAssembly.');
  return (compiled ??= compile(decode(WASM_TEXT)));
}

function compile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    // Validation is allowed under a content security policy, so it tells the two causes apart.
    const reason = WebAssembly.validate(bytes)
      ? "WebAssembly may not be compiled here; a content security policy needs 'wasm-unsafe-eval'"
      : 'This engine has no WebAssembly SIMD';
    throw new Error(`${reason} (${String(cause)}).`, { cause });
  }
}
