import type { Openable, Opener } from '../files/opener.js';
import type { WriteFormat } from '../formats/model.js';
import type { PathTracing } from '../path-tracer/path-tracing.js';
import type { Stage } from '../scene/stage.js';
import type { ViewerState } from '../state/state.js';
import type { Store } from '../state/store.js';
import type { Layout } from './layout.js';

/** What buttons and keys can ask for, beyond setting one value. */
export interface Commands {
  showPreset(name: ViewerState['preset']): void;
  fit(): void;
  resetView(): void;
  openLink(link: string): void;
  /** Lets a shader that is held run. */
  runShader(): void;
  /** The page's, with the state as its fragment. */
  address(): string;
  copyLink(): Promise<void>;
  savePng(): void;
}

/** A failure has been shown to the user by the time that it is thrown. */
export interface FileCommands {
  readonly opener: Opener;
  open(what: Openable): Promise<void>;
  /** To be called during the drop, after which the browser empties it. */
  openDropped(transfer: DataTransfer): Promise<void>;
  save(format: WriteFormat): Promise<void>;
}

/** RGBA as the GPU drew it, or nothing while there is no context. */
export interface DrawnPixels {
  aroundProbe(): Uint8Array | undefined;
  /** The camera's whole view, small, under each side's look. */
  underBothLooks(): Uint8Array[] | undefined;
}

/** What a part of the interface is given. It writes the store, and only reads the stage. */
export interface Context {
  store: Store;
  stage: Stage;
  layout: Layout;
  actions: Commands;
  files: FileCommands;
  pathTracing: PathTracing;
  drawn: DrawnPixels;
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
