import { PROBE_TEXT } from './generated/probe.js';
import { decode } from './wasm-text.js';

/** One family's WebAssembly, as the build writes it. */
export interface KernelModule<Kernels = unknown> {
  readonly text: string;
  /** Wraps the exports, which take a byte address for each array, and return 0 or 1 for a boolean. */
  bind(wasm: KernelExports, at: (array: ArrayBufferView | undefined) => number): Kernels;
}

export type KernelExports = Record<string, (...values: number[]) => number>;

/** Chromium before 115 refuses to compile more than this at once on a page's own thread. */
const SMALL_MODULE_BYTES: number = 4096;

const compiled: WeakMap<KernelModule, WebAssembly.Module> = /* @__PURE__ */ new WeakMap();
let isSupported: boolean = false;

/**
 * Finds out whether the families' modules can be compiled, without compiling one.
 *
 * @throws `Error` whose message says why this platform cannot run them.
 */
export function checkSupport(): void {
  if (typeof WebAssembly !== 'object') throw new Error('This engine has no WebAssembly.');
  if (!isSupported) compile(padded(decode(PROBE_TEXT)));
  isSupported = true;
}

/** Compiles on first use, once for all cores. */
export function compiledOnce(module: KernelModule): WebAssembly.Module {
  const result = compiled.get(module) ?? compile(decode(module.text));
  compiled.set(module, result);
  return result;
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

/** With a section of zeros, which engines ignore, so that it is refused wherever a large module is. */
function padded(module: Uint8Array): Uint8Array<ArrayBuffer> {
  // A custom section's id, then its size in LEB128.
  const header = [0, 0x80 | (SMALL_MODULE_BYTES & 0x7f), SMALL_MODULE_BYTES >> 7];
  const bytes = new Uint8Array(module.length + header.length + SMALL_MODULE_BYTES);
  bytes.set(module);
  bytes.set(header, module.length);
  return bytes;
}
