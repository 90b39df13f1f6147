import type { Context } from './context.js';
import { button, type Child, cssColor, element } from './dom.js';

export interface Card {
  box: HTMLElement;
  heading: HTMLElement;
  body: HTMLElement;
}

/** A closable box in the dock. */
export function createCard({ layout }: Context, title: string, close: () => void): Card {
  const heading = element('h2', {}, title),
    // It can scroll, so the keyboard must reach it.
    body = element('div', { class: 'columns', tabindex: '0' });
  const box = element(
    'section',
    { class: 'card', 'aria-label': title, hidden: '' },
    element(
      'header',
      {},
      heading,
      button('×', close, { class: 'close', 'aria-label': `Close ${title}` }),
    ),
    body,
  );
  layout.dock.append(box);
  return { box, heading, body };
}

/** Rows that each start with their name. */
export function namedRows(head: string[], rows: Child[][]): HTMLTableElement {
  return element(
    'table',
    {},
    element('tr', {}, ...head.map((text) => element('th', { scope: 'col' }, text))),
    ...rows.map(([name, ...cells]) =>
      element(
        'tr',
        {},
        element('th', { scope: 'row' }, name),
        ...cells.map((cell) => element('td', {}, cell)),
      ),
    ),
  );
}

export function swatch(color: ArrayLike<number>, text: string): HTMLElement {
  const chip = element('i', { class: 'swatch' });
  chip.style.background = cssColor(color);
  return element('span', {}, chip, text);
}
