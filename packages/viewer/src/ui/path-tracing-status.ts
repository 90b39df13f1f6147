import { counted } from '../common/words.js';
import type { Context, Widget } from './context.js';
import { BACKENDS } from './controls/scene.js';
import { element } from './dom.js';

/** How far the path tracer is, and how fast it goes. */
export function createTracingStatus({ layout, tracing }: Context): Widget {
  const line = element('p', { class: 'tracing', hidden: '' });
  layout.frame.append(line);

  function describe(): string {
    const { failure, backend, samples, raysPerSecond, workers } = tracing;
    if (failure) return `Not path traced: ${failure}`;
    if (!backend || raysPerSecond === 0) return 'Path tracing starts when the scene is still';
    return `${counted(samples, 'sample')} · ${(raysPerSecond / 1e6).toFixed(2)}M rays a second in ${BACKENDS[backend]}, ${counted(workers, 'worker')}`;
  }

  return {
    afterFrame(): void {
      if (line.hidden === tracing.isOn) line.hidden = !tracing.isOn;
      if (tracing.isOn) line.textContent = describe();
    },
  };
}
