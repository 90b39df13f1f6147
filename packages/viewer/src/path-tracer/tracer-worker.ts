import { type Core, createCore } from '@eyespace/core-as';
import type { PathRay } from '../scene/sketch-paths.js';
import type { Port } from '../workers/start-worker.js';
import { denoise } from './denoise.js';
import type { FromTracer, ToTracer } from './messages.js';
import { PathTracer } from './path-tracer.js';
import type { Setting } from './scene.js';

/** A larger tree gets a memory of its own. */
const HEAP_BYTES: number = 32 * 2 ** 20;

export function serve(port: Port<FromTracer, ToTracer>): void {
  let core: Core | undefined, tracer: PathTracer, settings: (Setting | undefined)[];
  port.onmessage = ({ data: { task, geometry, settings: newSettings } }) => {
    if (geometry && geometry.backend !== core?.backend) {
      core = createCore({
        backend: geometry.backend === 'ts' ? 'ts' : 'auto',
        heapBytes: HEAP_BYTES,
      });
      tracer = new PathTracer(core);
    }
    if (geometry) tracer.setGeometry(geometry.mesh);
    settings = newSettings ?? settings;
    if (task.kind === 'denoise') {
      const pictures = denoise(task.tiles);
      return port.postMessage(
        { denoise: pictures },
        pictures.map(({ buffer }) => buffer),
      );
    }
    const setting = settings[task.side] as Setting;
    if (task.kind === 'paths') {
      const paths: PathRay[] = [];
      for (let sample = 0; sample < task.count; sample++)
        tracer.trace(setting, task.tile, sample, paths);
      return port.postMessage({ paths }, []);
    }
    const start = performance.now(),
      raysBefore = tracer.rayCount,
      samples = tracer.trace(setting, task.tile, task.sample);
    const cost = { rays: tracer.rayCount - raysBefore, milliseconds: performance.now() - start };
    port.postMessage({ trace: { samples, ...cost, backend: core?.backend ?? 'ts' } }, [
      samples.buffer,
    ]);
  };
}
