import { SCALAR_WASM } from '../generated/scalar.js';
import type { Trial } from '../job/workload.js';

type ScalarKernels = Record<
  'multiplyMatrices' | 'transformPoints' | 'lightVertices',
  (...values: number[]) => void
>;

/** AssemblyScript assumes that the first kilobyte is unused. */
const FIRST_ADDRESS: number = 1024;

/** The scalar control, with its inputs and its output inside its own memory, as heap arrays are. */
export function scalarTrial(
  inputs: Float32Array[],
  outputLength: number,
  bind: (kernels: ScalarKernels, addresses: number[]) => () => void,
): Trial {
  const addresses = [FIRST_ADDRESS];
  for (const input of inputs)
    addresses.push(addresses[addresses.length - 1] + Math.ceil(input.length / 16) * 64);
  const outputAt = addresses[inputs.length];
  const memory = new WebAssembly.Memory({
    initial: Math.ceil((outputAt + 4 * outputLength) / 65536),
  });
  inputs.forEach((input, i) => new Float32Array(memory.buffer, addresses[i]).set(input));

  const module = new WebAssembly.Module(Uint8Array.from(SCALAR_WASM));
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  return {
    run: bind(exports as ScalarKernels, addresses),
    output: () => new Float32Array(memory.buffer, outputAt, outputLength),
  };
}
