import { element, figure } from './dom.js';

/** Sixteen cells, row by row. */
export function matrixGrid(cells: string[], kind: 'symbols' | 'values'): HTMLElement {
  return element(
    'div',
    { class: `matrix ${kind}` },
    ...cells.map((cell) => element('span', /^0(\.0+)?$/.test(cell) ? { class: 'zero' } : {}, cell)),
  );
}

export function valuesGrid(m: ArrayLike<number>): HTMLElement {
  return matrixGrid(
    Array.from({ length: 16 }, (_, k) => figure(m[4 * (k % 4) + (k >> 2)], 2)),
    'values',
  );
}
