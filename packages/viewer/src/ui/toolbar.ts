import type { PartialState, ViewerState } from '../state/state.js';
import type { Context, Widget } from './context.js';
import { button, element } from './dom.js';

interface Toggle {
  label: string;
  hint: string;
  isOn(state: ViewerState): boolean;
  set(on: boolean): PartialState;
}

const TOGGLES: readonly Toggle[] = [
  {
    label: 'Compare',
    hint: 'Two set-ups, either side of a divider',
    isOn: ({ compare }) => compare.on,
    set: (on) => ({ compare: { on } }),
  },
  {
    label: 'Outside',
    hint: 'The camera and its frustum, from outside',
    isOn: ({ outside }) => outside.on,
    set: (on) => ({ outside: { on } }),
  },
  {
    label: 'Matrices',
    hint: 'The model, view and projection matrices',
    isOn: ({ inspect }) => inspect.matrices,
    set: (matrices) => ({ inspect: { matrices } }),
  },
  {
    label: 'Pixel',
    hint: 'Click a pixel to follow it',
    isOn: ({ inspect }) => inspect.pixel.on,
    set: (on) => ({ inspect: { pixel: { on } } }),
  },
  {
    label: 'Timing',
    hint: 'WebAssembly against TypeScript',
    isOn: ({ inspect }) => inspect.timing,
    set: (timing) => ({ inspect: { timing } }),
  },
];

export function createToolbar({ store, actions, layout }: Context): Widget {
  const toggles = TOGGLES.map(({ label, hint, isOn, set }) =>
    button(label, () => store.adjust(set(!isOn(store.state))), { title: hint }),
  );
  layout.toolbar.append(
    element('span', { class: 'brand' }, 'Eyespace'),
    element('div', { role: 'group', 'aria-label': 'Show' }, ...toggles),
    element(
      'div',
      { role: 'group', 'aria-label': 'View', class: 'commands' },
      button('Fit', () => actions.fit(), { title: 'Frame the model (F)' }),
      button('Reset', () => actions.resetView(), { title: 'Put the camera back (R)' }),
      button('Save PNG', () => actions.savePng()),
    ),
  );
  return {
    afterChange: () =>
      TOGGLES.forEach(({ isOn }, i) => (toggles[i].ariaPressed = String(isOn(store.state)))),
  };
}
