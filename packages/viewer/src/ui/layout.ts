import { STYLES } from '../generated/styles.js';
import { button, element } from './dom.js';

/** How much of the interface a viewer shows: all of it; the picture, with its preset's sentence and knobs; or the picture alone. */
export type Controls = 'all' | 'preset' | 'none';

const CONTROLS: readonly Controls[] = ['all', 'preset', 'none'];

/** The viewer's boxes, which the widgets fill. */
export interface Layout {
  /** The window of its document, which need not be the one that this code was loaded in. */
  view: Window & typeof globalThis;
  host: HTMLElement;
  root: HTMLElement;
  /** Holds the canvas and whatever floats over it. */
  frame: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  /** Puts a new canvas, with no context, in the place of the old. */
  replaceCanvas(): HTMLCanvasElement;
  /** Calls `setUp` with the canvas, and with each one that replaces it. */
  withCanvas(setUp: (canvas: HTMLCanvasElement) => void): void;
  readonly controls: Controls;
  setControls(controls: Controls): void;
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
  'The 3D view. Arrow keys orbit, and pan with Shift. Plus and minus zoom. F fits, and R resets. Square brackets step through the vertices. Tab leads on to any lights and control points.';

/** @throws `RangeError` for anything but {@link Controls}. */
export function checkControls(controls: unknown): Controls {
  const known = CONTROLS.find((each) => each === controls);
  if (known) return known;
  throw new RangeError(`controls must be 'all', 'preset' or 'none', got '${String(controls)}'`);
}

export function createLayout(parent: Element | ShadowRoot, initial: Controls): Layout {
  const view = parent.ownerDocument.defaultView;
  if (!view)
    throw new TypeError('createViewer: element must belong to a document that has a window');
  let canvas = element('canvas', {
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

  const host = parent.ownerDocument.createElement('div');
  // Inline and important, since the page's own rules can reach the host.
  const rules = [
    'all: initial',
    'display: block',
    'position: relative',
    'width: 100%',
    'height: 100%',
    'overflow: hidden',
  ];
  host.style.cssText = rules.map((rule) => `${rule} !important`).join(';');
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(STYLES);
  const shadow = host.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [sheet];
  // The spacer gives a height where the parent has none.
  shadow.append(root, element('div', { class: 'spacer' }));
  const setControls = (controls: Controls): void => {
    root.dataset.controls = controls;
    host.style.setProperty('min-height', controls === 'all' ? '24rem' : '0', 'important');
  };
  setControls(initial);
  parent.append(host);

  const shower =
    (box: HTMLElement, place: HTMLElement) =>
    (text: string | undefined): void => {
      box.hidden = text === undefined;
      place.textContent = text ?? '';
    };
  const canvasUsers: ((canvas: HTMLCanvasElement) => void)[] = [];
  return {
    view,
    host,
    root,
    frame,
    get canvas(): HTMLCanvasElement {
      return canvas;
    },
    replaceCanvas(): HTMLCanvasElement {
      const old = canvas,
        hasFocus = shadow.activeElement === old;
      old.replaceWith((canvas = old.cloneNode() as HTMLCanvasElement));
      for (const setUp of canvasUsers) setUp(canvas);
      if (hasFocus) canvas.focus({ preventScroll: true });
      return canvas;
    },
    withCanvas(setUp): void {
      canvasUsers.push(setUp);
      setUp(canvas);
    },
    get controls(): Controls {
      return root.dataset.controls as Controls;
    },
    setControls,
    toolbar,
    readouts,
    dock,
    sidebar,
    showNotice: shower(notice, noticeText),
    showFault: shower(fault, fault),
  };
}
