import type { Rgb } from '../scene/sketch.js';

export type Child = Node | string;

/** Strings become text nodes, so nothing from a link or a file is ever read as HTML. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function button(
  label: string,
  onClick: () => unknown,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, label);
  node.addEventListener('click', onClick);
  return node;
}

/** Puts a node's bottom left at a point of the canvas, which is in device pixels from the bottom left. */
export function placeAt(
  node: HTMLElement,
  x: number,
  y: number,
  canvas: { width: number; height: number },
): HTMLElement {
  node.style.left = `${(100 * x) / canvas.width}%`;
  node.style.bottom = `${(100 * y) / canvas.height}%`;
  return node;
}

export function cssColor(color: Rgb): string {
  return `rgb(${Array.from(color, (channel) => Math.round(255 * channel)).join(' ')})`;
}

/** To a fixed number of places, with a real minus sign, and no negative zero. */
export function figure(value: number, places: number = 3): string {
  const text = Math.abs(value) >= 1e6 ? value.toExponential(1) : value.toFixed(places);
  return Number(text) === 0 ? (0).toFixed(places) : text.replace('-', '−');
}

export function download(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  element('a', { href, download: name }).click();
  // The browser reads it after this task, and says nothing when it has.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
