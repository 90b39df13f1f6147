// The kinds of field that a state is made of. Each knows its default, and how to read a value from
// anywhere: a program, a slider or a link.

import type { Triple } from './state.js';

export interface Reading {
  /** Whether a number out of range is clamped, as suits a gesture, instead of being a fault. */
  clamps: boolean;
  faults: Error[];
}

export interface Field<T> {
  readonly initial: T;
  /** Returns `current` itself if `value` equals it or is at fault, so identity tells what changed. */
  read(value: unknown, current: T, path: string, reading: Reading): T;
  readonly range?: readonly [min: number, max: number];
  readonly isInteger?: boolean;
  readonly choices?: readonly string[];
  readonly fields?: Readonly<Record<string, Field<unknown>>>;
  readonly item?: Field<unknown>;
}

function fault<T>(
  reading: Reading,
  path: string,
  rule: string,
  value: unknown,
  current: T,
  hasRightType: boolean = false,
): T {
  const shown =
    typeof value === 'string'
      ? `'${value.slice(0, 24)}'`
      : Array.isArray(value)
        ? `a list of ${value.length}`
        : value === Object(value)
          ? 'an object'
          : String(value);
  const message = `${path || 'the state'} must be ${rule}, got ${shown}`;
  reading.faults.push(hasRightType ? new RangeError(message) : new TypeError(message));
  return current;
}

export function flag(initial: boolean): Field<boolean> {
  return {
    initial,
    read: (value, current, path, reading) =>
      typeof value === 'boolean' ? value : fault(reading, path, 'true or false', value, current),
  };
}

/** The first choice is the default. */
export function choice<const T extends string>(...choices: T[]): Field<T> {
  return {
    initial: choices[0],
    choices,
    read: (value, current, path, reading) =>
      choices.find((each) => each === value) ??
      fault(
        reading,
        path,
        `one of ${choices.join(', ')}`,
        value,
        current,
        typeof value === 'string',
      ),
  };
}

/** An editor has one kind of line end, and half of a surrogate pair cannot be put in a link. */
export function tidyText(value: string): string {
  return value.replace(/\r\n?/g, '\n').replace(/\p{Surrogate}/gu, '\uFFFD');
}

export function text(initial: string, maxLength: number): Field<string> {
  return {
    initial,
    read(value, current, path, reading): string {
      if (typeof value === 'string' && value.length <= maxLength) return tidyText(value);
      const rule = `text of at most ${maxLength} characters`;
      return fault(reading, path, rule, value, current, typeof value === 'string');
    },
  };
}

export function real(
  initial: number,
  min: number,
  max: number,
  isInteger: boolean = false,
): Field<number> {
  return {
    initial,
    range: [min, max],
    isInteger,
    read(value, current, path, reading): number {
      if (value === current) return current;
      if (typeof value === 'number') {
        // Six digits keep links short. Adding 0 turns −0 into 0, which is all that a link can hold.
        const tidy = reading.clamps
          ? Math.min(
              Math.max(isInteger ? Math.round(value) : Number(value.toPrecision(6)), min),
              max,
            )
          : value;
        if (tidy >= min && tidy <= max && (!isInteger || Number.isInteger(tidy))) return tidy + 0;
      }
      return fault(
        reading,
        path,
        `${isInteger ? 'an integer' : 'a number'} from ${min} to ${max}`,
        value,
        current,
        typeof value === 'number',
      );
    },
  };
}

export function integer(initial: number, min: number, max: number): Field<number> {
  return real(initial, min, max, true);
}

export function triple(initial: Triple, min: number, max: number): Field<Triple> {
  const item = real(0, min, max);
  return {
    initial: Object.freeze([...initial]),
    item,
    read(value, current, path, reading): Triple {
      const numbers: unknown =
        value instanceof Float32Array || value instanceof Float64Array ? [...value] : value;
      if (!Array.isArray(numbers) || numbers.length !== 3)
        return fault(reading, path, 'three numbers', value, current);
      const [x, y, z] = current.map((old, i) =>
        item.read(numbers[i], old, `${path}[${i}]`, reading),
      );
      return x === current[0] && y === current[1] && z === current[2]
        ? current
        : Object.freeze([x, y, z] as const);
    },
  };
}

export function record<T extends object>(fields: { [K in keyof T]: Field<T[K]> }): Field<T> {
  const known: Record<string, Field<unknown>> = fields;
  return {
    initial: Object.freeze(
      Object.fromEntries(Object.entries(known).map(([key, field]) => [key, field.initial])),
    ) as T,
    fields: known,
    read(value, current, path, reading): T {
      if (value === current) return current;
      if (typeof value !== 'object' || value === null || Array.isArray(value))
        return fault(reading, path, 'an object', value, current);
      let next = current;
      for (const [key, part] of Object.entries(value)) {
        const place = path ? `${path}.${key}` : key;
        if (!Object.hasOwn(known, key))
          reading.faults.push(new RangeError(`there is no setting '${place.slice(0, 48)}'`));
        if (!Object.hasOwn(known, key) || part === undefined) continue;
        const old: unknown = Reflect.get(current, key);
        const read = known[key].read(part, old, place, reading);
        if (read !== old) next = Object.freeze({ ...next, [key]: read });
      }
      return next;
    },
  };
}

export function list<T>(
  item: Field<T>,
  initial: readonly T[],
  min: number,
  max: number,
): Field<readonly T[]> {
  const readAll = (items: readonly unknown[], path: string, reading: Reading): readonly T[] =>
    Object.freeze(
      Array.from(items, (each, i) => item.read(each, item.initial, `${path}[${i}]`, reading)),
    );
  return {
    initial: readAll(initial, '', { clamps: false, faults: [] }),
    item,
    read(value, current, path, reading): readonly T[] {
      if (value === current) return current;
      if (!Array.isArray(value) || value.length < min || value.length > max) {
        return fault(
          reading,
          path,
          `a list of ${min} to ${max}`,
          value,
          current,
          Array.isArray(value),
        );
      }
      const items = readAll(value, path, reading);
      return JSON.stringify(items) === JSON.stringify(current) ? current : items;
    },
  };
}
