import type { Actions } from '../shell/actions.js';
import type { FileActions } from '../shell/file-actions.js';
import type { Tracing } from '../path-tracer/path-tracing.js';
import type { Stage } from '../scene/stage.js';
import type { Store } from '../state/store.js';
import type { Layout } from './layout.js';

/** What a part of the interface is given. It writes the store, and only reads the stage. */
export interface Context {
  store: Store;
  stage: Stage;
  layout: Layout;
  actions: Actions;
  files: FileActions;
  tracing: Tracing;
  /** Aborts when the viewer is disposed of. */
  signal: AbortSignal;
  /** Why there is no WebAssembly core. */
  fallbackReason: string | undefined;
}

export interface Widget {
  afterChange?(): void;
  afterFrame?(): void;
  dispose?(): void;
}
