import { counted } from '../common/words.js';
import type { Context, Widget } from './context.js';
import { BACKENDS } from './controls/scene.js';
import { element } from './dom.js';

/** How far the path tracer is, and how fast it goes. */
export function createPathTracingStatus({ layout, pathTracing, stage }: Context): Widget {
  const line = element('p', { class: 'path-tracing', hidden: '' });
  layout.readouts.append(line);

  function describe(): string {
    const { failure, backend, samples, raysPerSecond, workers } = pathTracing;
    if (failure) return `Not path traced: ${failure}`;
    if (!backend || raysPerSecond === 0) return 'Path tracing starts when the scene is still';
    const isDenoised = stage.looks.some(
      ({ setUp }) => setUp.shading === 'path-traced' && setUp.denoise,
    );
    return `${counted(samples, 'sample')}${isDenoised ? ', denoised' : ''} · ${(raysPerSecond / 1e6).toFixed(2)}M rays a second in ${BACKENDS[backend]}, ${counted(workers, 'worker')}`;
  }

  return {
    afterFrame(): void {
      if (line.hidden === pathTracing.isOn) line.hidden = !pathTracing.isOn;
      if (pathTracing.isOn) line.textContent = describe();
    },
  };
}
