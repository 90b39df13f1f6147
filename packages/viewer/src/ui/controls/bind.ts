// A control as lil-gui widgets.

import type { Controller, GUI } from 'lil-gui';
import type { Triple } from '../../state/state.js';
import type { Context } from '../context.js';
import { element } from '../dom.js';
import type { Control } from './control.js';
import { dragInAnyDocument } from './foreign-drags.js';

/** Returns what brings the widgets up to date with the state. */
export function bind(gui: GUI, control: Control, context: Context): () => void {
  const { store, stage } = context;
  const get = (): unknown => control.get(store.state);
  const set = (value: unknown): void =>
    store.adjust(control.set(value as never, store.state, stage));
  const isRow = Array.isArray(get()) && !control.isColor;
  const controllers = isRow
    ? addRow(gui, control, get as () => Triple, set)
    : [addSingle(gui, control, get, set).name(control.label)];
  const box =
    (isRow ? controllers[0].domElement.parentElement : undefined) ?? controllers[0].domElement;
  box.dataset.control = control.id;
  if (control.slider && context.layout.view !== window)
    dragInAnyDocument(controllers[0], control.slider);

  let shown: unknown;
  return () => {
    box.hidden = !(control.when?.(store.state, stage) ?? true);
    const value = get();
    if (value !== shown) for (const controller of controllers) controller.updateDisplay();
    shown = value;
  };
}

/** lil-gui binds to an object's property. This one's is the state. */
function accessor<T>(get: () => T, set: (value: T) => void): { value: T } {
  return Object.defineProperty({} as { value: T }, 'value', { get, set });
}

/** Four digits are shown of the six that the state holds. */
const tidy = (value: number): number =>
  Number.isInteger(value) ? value : Number(value.toPrecision(4));

function addSingle(
  gui: GUI,
  { options, slider, isColor, isButton }: Control,
  get: () => unknown,
  set: (value: unknown) => void,
): Controller {
  if (isButton) return gui.add({ value: () => set(undefined) }, 'value');
  if (options)
    return gui.add(
      accessor(get, set),
      'value',
      Object.fromEntries(Object.entries(options).map(([value, label]) => [label, value])),
    );
  if (slider)
    return gui.add(
      accessor(() => tidy(get() as number), set),
      'value',
      ...slider,
    );
  if (isColor)
    return gui.addColor(
      accessor(
        () => toHex(get() as Triple),
        (hex) => set(fromHex(hex)),
      ),
      'value',
    );
  return gui.add(accessor(get, set), 'value');
}

/** Three numbers side by side, where lil-gui would give each a line. */
function addRow(
  gui: GUI,
  { label, letters = ['x', 'y', 'z'], slider }: Control,
  get: () => Triple,
  set: (value: unknown) => void,
): Controller[] {
  const row = element(
    'div',
    { class: 'row', role: 'group', 'aria-label': label },
    element('span', {}, label),
  );
  const controllers = letters.map((letter, i) => {
    const value = accessor(
      () => Number(get()[i].toFixed(3)),
      (number) => set(get().with(i, number)),
    );
    return gui
      .add(value, 'value')
      .step(slider?.[2] ?? 0.01)
      .name(letter);
  });
  row.append(...controllers.map(({ domElement }) => domElement));
  gui.$children.append(row);
  return controllers;
}

function toHex(color: Triple): string {
  return `#${color
    .map((channel) =>
      Math.round(255 * channel)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

function fromHex(hex: string): number[] {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
}
