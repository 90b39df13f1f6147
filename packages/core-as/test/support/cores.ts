import { createCore } from '@eyespace/core-as';
import { describe } from 'vitest';

/** Declares the same suite for each back end. */
export function onEachBackend(title, suite) {
  describe.each(['wasm', 'ts'])(`${title} (%s)`, (backend) => {
    suite(createCore({ backend }));
  });
}

/** A copy of `array` in the core's heap. */
export function inHeap(core, array) {
  const copy = core.alloc(array.constructor, array.length);
  copy.set(array);
  return copy;
}
