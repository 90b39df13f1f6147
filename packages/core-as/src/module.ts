import { WASM_HEX } from './generated/wasm.js';

let compiled: WebAssembly.Module | undefined;

/**
 * The kernels' module, compiled on first use.
 *
 * @throws `Error` whose message says why this platform cannot run it.
 */
export function kernelModule(): WebAssembly.Module {
  if (typeof WebAssembly !== 'object') throw new Error('This engine has no WebAssembly.');
  return (compiled ??= compile(decode(WASM_HEX)));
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

function decode(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    const high = hex.charCodeAt(2 * i),
      low = hex.charCodeAt(2 * i + 1);
    // The low bits of '0' to '9' are their values; those of 'a' to 'f', which have bit 6, are 9 short.
    bytes[i] = (((high & 15) + 9 * (high >> 6)) << 4) | ((low & 15) + 9 * (low >> 6));
  }
  return bytes;
}
