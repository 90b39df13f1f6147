import type { Stage } from '../../scene/stage.js';
import type { Field } from '../../state/fields.js';
import { SCHEMA } from '../../state/schema.js';
import type { PartialState, ViewerState } from '../../state/state.js';

export type Condition = (state: ViewerState, stage: Stage) => boolean;

/** How one setting is shown and changed. The kind of its value picks the widget. */
export interface Control {
  id: string;
  label: string;
  get(state: ViewerState): unknown;
  set(value: never, state: ViewerState, stage: Stage): PartialState;
  /** When it is shown. Default: always. */
  when?: Condition;
  /** Each value's label, for a menu. */
  options?: Readonly<Record<string, string>>;
  slider?: readonly [min: number, max: number, step: number];
  isColor?: boolean;
  /** For a row of three numbers. Default x, y and z. */
  letters?: readonly string[];
  /** For a button, whose `set` is what it does. */
  isButton?: boolean;
}

export interface Folder {
  title: string;
  controls: Control[];
  when?: Condition;
  /** What opening it switches on. */
  onOpen?: PartialState;
}

/** A control for the setting at a path, such as `camera.near`. An integer's slider spans its limits. */
export function setting(path: string, label: string, extras: Partial<Control> = {}): Control {
  const keys = path.split('.');
  const field = keys.reduce<Field<unknown> | undefined>(
    (parent, key) => parent?.fields?.[key],
    SCHEMA,
  );
  if (!field) throw new RangeError(`there is no setting '${path}'`);
  return {
    id: path,
    label,
    get: (state) => keys.reduce<unknown>((value, key) => Reflect.get(Object(value), key), state),
    set: (value) => keys.reduceRight<object>((part, key) => ({ [key]: part }), value),
    slider: field.range && [...field.range, field.isInteger ? 1 : 0.01],
    ...extras,
  };
}

/** The same controls, shown only when `when` holds as well. */
export function shownWhen(when: Condition, controls: Control[]): Control[] {
  return controls.map((control) => ({
    ...control,
    when: (state, stage) => when(state, stage) && (control.when?.(state, stage) ?? true),
  }));
}
