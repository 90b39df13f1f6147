// What the page and a tracing worker say to each other.

import type { Geometry, Setting } from './scene.js';

/** Some rows of one side's picture, to be sampled once. */
export interface Task {
  /** Rises with every restart, so that late results can be told apart. */
  generation: number;
  side: number;
  firstPixel: number;
  count: number;
  sample: number;
}

/** With whatever the worker does not have yet. */
export interface ToTracer {
  task: Task;
  geometry?: { backend: 'wasm' | 'ts'; mesh: Geometry };
  settings?: (Setting | undefined)[];
}

export interface FromTracer {
  task: Task;
  radiance: Float32Array;
  rays: number;
  milliseconds: number;
  backend: 'wasm' | 'ts';
}
