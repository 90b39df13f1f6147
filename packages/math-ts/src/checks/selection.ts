import type { InstanceOrder, ItemSelection } from '../data/selection.js';
import { checkResultArray } from './batches.js';
import { checkChoice, checkOptions } from './options.js';

const ORDERS: readonly InstanceOrder[] = ['index', 'nearFirst', 'farFirst'];

export function checkOrder(call: string, options: { order?: InstanceOrder }): InstanceOrder {
  checkOptions(call, 'options', options);
  const { order = 'index' } = options;
  return checkChoice(call, 'order', order, ORDERS);
}

/** `out` once checked, or a new selection if there is none. */
export function checkSelectionOut(
  call: string,
  out: ItemSelection | undefined,
  count: number,
): ItemSelection {
  if (out === undefined) return { count: 0, indices: new Uint32Array(count) };
  checkOptions(call, 'out', out);
  checkResultArray(call, 'out.indices', out.indices, Uint32Array, count);
  return out;
}
