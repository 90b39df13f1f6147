// A state as the fragment of a URL: `v=1`, then `path=value` for each setting that is not the default.
// Links are stored data: every version that was ever written must keep opening.

import type { Field, Reading } from './fields.js';
import { DEFAULT_STATE, SCHEMA } from './schema.js';
import type { ViewerState } from './state.js';
import { merge } from './store.js';

const VERSION: string = '1';
const MAX_LENGTH: number = 100_000;

export interface OpenedLink {
  state: ViewerState;
  /** What could not be read. It may quote the link, so it is never HTML. */
  notice?: string;
}

export function encodeLink(state: ViewerState): string {
  const pairs = [`v=${VERSION}`];
  const walk = (field: Field<unknown>, value: unknown, path: string): void => {
    if (field.fields) {
      for (const [key, part] of Object.entries(field.fields))
        walk(part, Reflect.get(Object(value), key), path ? `${path}.${key}` : key);
    } else if (JSON.stringify(value) !== JSON.stringify(field.initial)) {
      const text = field.choices ? String(value) : JSON.stringify(value);
      pairs.push(
        `${path}=${encodeURIComponent(text).replaceAll('%2C', ',').replaceAll('%3A', ':')}`,
      );
    }
  };
  walk(SCHEMA, state, '');
  return pairs.join('&');
}

/** Whether a fragment is meant as a link, even a damaged one, and is not some anchor or route of the page. */
export function isLink(fragment: string): boolean {
  const text = fragment.replace(/^#/, ''),
    pairs = new URLSearchParams(text);
  if (!pairs.has('v') || /^[!/]/.test(text)) return false;
  return (
    text.startsWith('v=') ||
    [...pairs.keys()].some((path) => Object.hasOwn(DEFAULT_STATE, path.split('.')[0]))
  );
}

/** Never throws. A setting that cannot be read takes its default. */
export function decodeLink(fragment: string): OpenedLink {
  const text = fragment.replace(/^#/, '');
  if (text === '') return { state: DEFAULT_STATE };
  const refuse = (reason: string): OpenedLink => ({
    state: DEFAULT_STATE,
    notice: `This link ${reason}, so the default view is shown.`,
  });
  if (text.length > MAX_LENGTH) return refuse(`is longer than ${MAX_LENGTH} characters`);
  const pairs = new URLSearchParams(text);
  const version = pairs.get('v');
  if (version !== VERSION)
    return refuse(
      Number(version) > Number(VERSION) ? 'was made by a newer Eyespace' : 'is damaged',
    );
  pairs.delete('v');

  const reading: Reading = { clamps: false, faults: [] };
  const state = merge(DEFAULT_STATE, nest(pairs), reading);
  const { length } = reading.faults;
  if (length === 0) return { state };
  return {
    state,
    notice: `This link is damaged, so defaults stand in for part of it: ${reading.faults[0].message}${length > 1 ? `, and ${length - 1} more` : ''}.`,
  };
}

/** The objects have no prototype, so that a path such as `__proto__.x` is only an unknown setting. */
function nest(pairs: URLSearchParams): object {
  const root: Record<string, unknown> = Object.create(null);
  pairs.forEach((text, path) => {
    const keys = path.split('.');
    let parent = root;
    for (const key of keys.slice(0, -1)) {
      const child = parent[key];
      if (typeof child !== 'object' || child === null || Object.getPrototypeOf(child) !== null)
        parent[key] = Object.create(null);
      parent = parent[key] as Record<string, unknown>;
    }
    parent[keys[keys.length - 1]] = parseValue(text);
  });
  return root;
}

function parseValue(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
