import { vec3 } from '@eyespace/core-as';
import type { Handle } from '../scene/sketch.js';
import { inverse } from '../scene/transforms.js';
import { Watch } from '../scene/watch.js';
import type { Context, Widget } from './context.js';
import { element, placeAt } from './dom.js';

const HINT: string = 'Arrows move it, and Page Up and Down in depth. Enter takes the next.';
/** Right, up and away, as the camera sees it. */
const MOVES: ReadonlyMap<string, number[]> = new Map([
  ['ArrowLeft', [-1, 0, 0]],
  ['ArrowRight', [1, 0, 0]],
  ['ArrowUp', [0, 1, 0]],
  ['ArrowDown', [0, -1, 0]],
  ['PageUp', [0, 0, -1]],
  ['PageDown', [0, 0, 1]],
]);
/** In world units, and with Shift. */
const STEP: number = 0.1;
const LONG_STEP: number = 0.5;

/** What the pointer can drag, for the keyboard: one stop after the canvas, which takes each light and control point in turn. */
export function createHandleKeys({ store, stage, layout }: Context): Widget {
  const name = element('b', { 'aria-live': 'polite' }),
    ring = element('i', { class: 'ring' });
  const box = element(
    'div',
    {
      class: 'handles',
      tabindex: '0',
      role: 'application',
      'aria-label': `Lights and control points. ${HINT}`,
      hidden: '',
    },
    ring,
    element('p', { class: 'caption' }, name, ` ${HINT}`),
  );
  layout.canvas.after(box);
  const inputs = new Watch();
  let chosen = 0;
  const handles = (): Handle[] => stage.sketches.at(0)?.handles ?? [];

  function show(): void {
    const handle = handles().at((chosen = Math.min(chosen, handles().length - 1)));
    box.hidden = !handle;
    chosen = Math.max(chosen, 0);
    if (!handle) return;
    const [{ worldToClip, viewport }] = stage.views,
      [x, y] = vec3.project(handle.position, worldToClip, viewport);
    placeAt(ring, x, y, stage.screen);
    if (name.textContent !== `${handle.name}.`) name.textContent = `${handle.name}.`;
  }

  box.addEventListener('keydown', (event) => {
    const move = MOVES.get(event.key),
      { length } = handles();
    if (
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      !(move || event.key === 'Enter' || event.key === ' ')
    )
      return;
    event.preventDefault();
    if (move) {
      // Keys can come faster than frames.
      stage.update(store.state, stage.screen);
      const { position, moveTo } = handles()[chosen],
        way = vec3.transformDirection(move, inverse(stage.transforms.view));
      store.adjust(
        moveTo(vec3.addScaled(position, way, event.shiftKey ? LONG_STEP : STEP), store.state),
      );
    } else {
      chosen = (chosen + (event.shiftKey ? length - 1 : 1)) % length;
      show();
    }
  });
  return { afterFrame: () => inputs.changed(stage.sketches) && show() };
}
