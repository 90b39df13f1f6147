import { type Bounds, bounds } from '@eyespace/core-as';

/** Of several arrays of points. */
export function boundsOfAll(arrays: readonly Float32Array[]): Bounds {
  return arrays.length === 1
    ? bounds(arrays[0])
    : bounds(arrays.map(bounds).flatMap(({ min, max }) => [...min, ...max]));
}
