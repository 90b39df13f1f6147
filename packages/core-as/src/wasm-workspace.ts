// A WebAssembly memory, in order: every family's static data, the workspace, free space, and some slack.

import { aligned, Workspace, WORKSPACE_BYTES } from '@eyespace/math-ts/internal';
import { compiledOnce, type KernelExports, type KernelModule } from './compile.js';
import { STATIC_END } from './generated/static-end.js';

const PAGE_BYTES: number = 65536;

/** SIMD kernels load four items at a time, so a memory must go on this far past its last array. */
const READ_SLACK: number = 256;

/** One memory, and an instance over it of each module that has been used. */
export class WasmWorkspace extends Workspace {
  /** By identity, so that neither a subarray nor a second `free` can release another array's space. */
  declare readonly allocations: WeakMap<object, number>;
  /** From here to `freeEnd`, the memory is the owner's to use. */
  readonly freeStart: number = freeStart();
  readonly freeEnd: number = this.buffer.byteLength - READ_SLACK;
  private readonly instances: Map<KernelModule, unknown> = new Map();

  private constructor(private readonly memory: WebAssembly.Memory) {
    super(memory.buffer, aligned(STATIC_END), new WeakMap());
  }

  /** The size is fixed: growing a memory would detach every view, and slow all typed-array code. */
  static ofSize(bytes: number): WasmWorkspace {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    return new WasmWorkspace(new WebAssembly.Memory({ initial: pages, maximum: pages }));
  }

  static withFreeSpace(bytes: number): WasmWorkspace {
    return WasmWorkspace.ofSize(freeStart() + bytes + READ_SLACK);
  }

  kernelsOf(module: KernelModule): unknown {
    if (!this.instances.has(module)) this.instances.set(module, this.instantiate(module));
    return this.instances.get(module);
  }

  private instantiate(module: KernelModule): unknown {
    const { memory, parameters, stream } = this,
      parametersAddress = parameters.byteOffset;
    const { exports } = new WebAssembly.Instance(compiledOnce(module), {
      env: { memory },
      host: { flushList: (length: number) => this.listWindow?.flush(length) },
    });
    return module.bind(exports as KernelExports, (array) => {
      if (array === parameters) return parametersAddress;
      return array ? stream.addressOf(array) : 0;
    });
  }
}

function freeStart(): number {
  return aligned(aligned(STATIC_END) + WORKSPACE_BYTES);
}
