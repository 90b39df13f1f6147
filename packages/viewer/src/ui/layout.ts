import { STYLES } from '../generated/styles.js';
import { button, element } from './dom.js';

/** The viewer's boxes, which the widgets fill. */
export interface Layout {
  host: HTMLElement;
  root: HTMLElement;
  /** Holds the canvas and whatever floats over it. */
  frame: HTMLElement;
  canvas: HTMLCanvasElement;
  toolbar: HTMLElement;
  /** The lines of text at the foot of the canvas. */
  readouts: HTMLElement;
  /** The cards of numbers, under the canvas. */
  dock: HTMLElement;
  sidebar: HTMLElement;
  /** A message that the user can dismiss. */
  showNotice(text: string | undefined): void;
  /** A message in place of the picture. */
  showFault(text: string | undefined): void;
}

const CANVAS_LABEL: string =
  'The 3D view. Arrow keys orbit, and pan with Shift. Plus and minus zoom. F fits, and R resets. Square brackets step through the vertices.';

export function createLayout(parent: Element | ShadowRoot): Layout {
  const canvas = element('canvas', {
    tabindex: '0',
    role: 'application',
    'aria-label': CANVAS_LABEL,
  });
  const noticeText = element('span');
  const notice: HTMLElement = element(
    'div',
    { class: 'notice', role: 'status', hidden: '' },
    noticeText,
    button('×', () => (notice.hidden = true), { 'aria-label': 'Dismiss' }),
  );
  const fault = element('p', { class: 'fault', role: 'alert', hidden: '' });
  const readouts = element('div', { class: 'readouts' });
  const frame = element('div', { class: 'frame' }, canvas, readouts, fault, notice);
  const toolbar = element('div', { class: 'toolbar' });
  const dock = element('div', { class: 'dock' });
  const sidebar = element('div', { class: 'sidebar' });
  const root = element(
    'div',
    { class: 'root', lang: 'en', 'data-theme': 'dark' },
    element(
      'div',
      { class: 'boxes' },
      toolbar,
      frame,
      element('div', { class: 'rest' }, dock, sidebar),
    ),
  );

  const host = element('div');
  // Inline and important, since the page's own rules can reach the host.
  const rules = [
    'all: initial',
    'display: block',
    'position: relative',
    'width: 100%',
    'height: 100%',
    'min-height: 24rem',
  ];
  host.style.cssText = rules.map((rule) => `${rule} !important`).join(';');
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  const shadow = host.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(root);
  parent.append(host);

  const shower =
    (box: HTMLElement, place: HTMLElement) =>
    (text: string | undefined): void => {
      box.hidden = text === undefined;
      place.textContent = text ?? '';
    };
  return {
    host,
    root,
    frame,
    canvas,
    toolbar,
    readouts,
    dock,
    sidebar,
    showNotice: shower(notice, noticeText),
    showFault: shower(fault, fault),
  };
}
