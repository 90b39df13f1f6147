import { type Core, createCore } from '@eyespace/core-as';
import type { Port } from '../workers/start-worker.js';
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
    const start = performance.now(),
      raysBefore = tracer.rayCount;
    const radiance = tracer.trace(
      settings[task.side] as Setting,
      task.firstPixel,
      task.count,
      task.sample,
    );
    const result = {
      task,
      radiance,
      rays: tracer.rayCount - raysBefore,
      milliseconds: performance.now() - start,
    };
    port.postMessage({ ...result, backend: core?.backend ?? 'ts' }, [radiance.buffer]);
  };
}
