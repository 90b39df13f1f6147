import { type Core, createCore } from '@eyespace/core-as';

type Choice = 'auto' | 'ts';

/** Each WebAssembly heap reserves address space, of which a phone has little. So a page's viewers share one, while any is left. */
const shared: Partial<Record<Choice, WeakRef<Core>>> = {};

export function sharedCore(backend: Choice): Core {
  const core = shared[backend]?.deref() ?? createCore({ backend });
  shared[backend] = new WeakRef(core);
  return core;
}
