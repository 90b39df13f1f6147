// What the page and a tracing worker say to each other. A worker answers each task once, in order.

import type { PathRay } from '../scene/sketch-paths.js';
import type { SampledTile, Tile } from './samples.js';
import type { Geometry, Setting } from './scene.js';

export type Task =
  | { kind: 'trace'; side: number; tile: Tile; sample: number }
  | { kind: 'paths'; side: number; tile: Tile; count: number }
  | { kind: 'denoise'; tiles: SampledTile[] };

/** With whatever the worker does not have yet. */
export interface ToTracer {
  task: Task;
  geometry?: { backend: 'wasm' | 'ts'; mesh: Geometry };
  settings?: (Setting | undefined)[];
}

/** Each kind of task has its own answer. */
export interface FromTracer {
  trace?: { samples: Float32Array; rays: number; milliseconds: number; backend: 'wasm' | 'ts' };
  paths?: PathRay[];
  denoise?: Uint8ClampedArray[];
}
