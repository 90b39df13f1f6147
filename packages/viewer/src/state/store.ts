import type { Reading } from './fields.js';
import { reconcile } from './reconcile.js';
import { SCHEMA } from './schema.js';
import type { PartialState, ViewerState } from './state.js';

/** `state` with `change` applied. What is at fault is left as it was, and listed in `reading`. */
export function merge(state: ViewerState, change: unknown, reading: Reading): ViewerState {
  const next = SCHEMA.read(change, state, '', reading);
  return next === state
    ? state
    : SCHEMA.read(reconcile(next, state), next, '', { clamps: false, faults: [] });
}

/** Holds the one state. It is never changed in place, and a part that stays the same keeps its identity. */
export class Store {
  private readonly listeners: Set<(before: ViewerState) => void> = new Set();

  constructor(public state: ViewerState) {}

  /** For programs. @throws `TypeError` or `RangeError` for the first fault, and then changes nothing. */
  update(change: PartialState): void {
    const reading: Reading = { clamps: false, faults: [] };
    const next = merge(this.state, change, reading);
    if (reading.faults.length > 0) throw reading.faults[0];
    this.replace(next);
  }

  /** For sliders and gestures, which stop at the limits. */
  adjust(change: PartialState): void {
    this.replace(merge(this.state, change, { clamps: true, faults: [] }));
  }

  subscribe(listener: (before: ViewerState) => void): void {
    this.listeners.add(listener);
  }

  unsubscribeAll(): void {
    this.listeners.clear();
  }

  private replace(next: ViewerState): void {
    const before = this.state;
    this.state = next;
    if (next !== before) for (const listener of this.listeners) listener(before);
  }
}
