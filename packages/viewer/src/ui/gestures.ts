// Mouse, touch and keyboard on the canvas.

import { vec3 } from '@eyespace/core-as';
import { pickVertex } from '../scene/pick.js';
import { pixelAt } from '../scene/pixel-journey.js';
import type { View, Viewport } from '../scene/views.js';
import { orbit, pan, RADIANS, zoom } from '../state/camera-moves.js';
import type { Context } from './context.js';
import { type Grab, grabAt, type Spot, spotOf, viewAt } from './pointer-targets.js';
import { isWholePage } from './whole-page.js';

/** How far, in CSS pixels, a pointer may move and still click; and how near a handle it must be. */
const CLICK_SLOP: number = 4;
const REACH: Readonly<Record<string, number>> = { mouse: 10, pen: 12, touch: 22 };
const RADIANS_PER_PIXEL: number = 0.008;

export const ARROWS: Readonly<Record<string, [right: number, up: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface Drag {
  start: Spot;
  view: View;
  grab: Grab | undefined;
  isClick: boolean;
}

export function listenForGestures(context: Context): void {
  const { layout } = context;
  layout.withCanvas((canvas) => {
    listenForPointers(context, canvas);
    listenForKeys(context, canvas);
  });
  // In time for the browser to decide what a touch is for.
  const check = (): boolean => layout.frame.classList.toggle('whole-page', isWholePage(layout));
  layout.view.addEventListener('resize', check, { signal: context.signal });
  const sizes = new layout.view.ResizeObserver(check);
  sizes.observe(layout.view.document.documentElement);
  context.signal.addEventListener('abort', () => sizes.disconnect());
  check();
}

/** Turns whichever camera the view belongs to, as if its picture were dragged by these CSS pixels. */
function turn({ store }: Context, isOutside: boolean, right: number, up: number): void {
  const yaw = -right * RADIANS_PER_PIXEL,
    pitch = -up * RADIANS_PER_PIXEL,
    { camera, outside } = store.state;
  if (!isOutside) return store.adjust({ camera: orbit(camera, yaw, pitch) });
  store.adjust({
    outside: {
      yawDegrees: ((outside.yawDegrees + yaw / RADIANS + 540) % 360) - 180,
      pitchDegrees: outside.pitchDegrees + pitch / RADIANS,
    },
  });
}

function scaleDistance({ store }: Context, isOutside: boolean, factor: number): void {
  store.adjust(
    isOutside
      ? { outside: { zoom: store.state.outside.zoom / factor } }
      : { camera: zoom(store.state.camera, factor) },
  );
}

/** The pixel that was clicked, while one is followed; or else the vertex. */
function follow({ store, stage }: Context, viewport: Viewport, { x, y }: Spot): void {
  const { inspect, scene } = store.state,
    pixel = inspect.pixel.on ? pixelAt(x - viewport[0], y - viewport[1], viewport) : undefined,
    vertex = pixel ? inspect.vertex : pickVertex(stage, viewport, x, y);
  store.adjust({
    inspect: { vertex, pixel },
    field: (pixel || vertex >= 0) && scene === 'field' ? { playing: false } : {},
  });
}

function listenForPointers(context: Context, canvas: HTMLCanvasElement): void {
  const { store, stage, layout } = context;
  const pointers = new Map<number, Spot>();
  let drag: Drag | undefined;

  function press(event: PointerEvent): void {
    const start = spotOf(event, canvas),
      view = viewAt(stage, start);
    if (!view) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, start);
    const isPlain = pointers.size === 1 && event.button === 0;
    drag = {
      start,
      view,
      grab: isPlain ? grabAt(stage, start, REACH[event.pointerType] ?? 10) : undefined,
      isClick: isPlain,
    };
  }

  function move(event: PointerEvent): void {
    const spot = spotOf(event, canvas),
      last = pointers.get(event.pointerId),
      { pixelRatio } = stage.screen;
    if (!drag || !last) {
      canvas.style.cursor = grabAt(stage, spot, REACH.mouse) ? 'move' : '';
      return;
    }
    if (
      drag.isClick &&
      Math.hypot(spot.x - drag.start.x, spot.y - drag.start.y) < CLICK_SLOP * pixelRatio
    )
      return;
    drag.isClick = false;
    pointers.set(event.pointerId, spot);
    const { view, grab, start } = drag,
      dx = spot.x - last.x,
      dy = spot.y - last.y;
    const slide = (share: number): void => {
      if (!view.isOutside)
        store.adjust({
          camera: pan(
            store.state.camera,
            (share * dx) / view.viewport[3],
            (share * dy) / view.viewport[3],
          ),
        });
    };
    const other = [...pointers.values()].find((each) => each !== spot);
    if (other) {
      const gap = ({ x, y }: Spot): number => Math.max(1, Math.hypot(x - other.x, y - other.y));
      slide(0.5);
      scaleDistance(context, view.isOutside, gap(last) / gap(spot));
    } else if (grab) {
      // At its own depth, so that it stays under the pointer.
      const position = vec3.unproject(
        [grab.window[0] + spot.x - start.x, grab.window[1] + spot.y - start.y, grab.window[2]],
        view.worldToClip,
        view.viewport,
      );
      if (position) store.adjust(grab.handle.moveTo(position, store.state));
    } else if (event.shiftKey || event.buttons > 1) {
      slide(1);
    } else {
      turn(context, view.isOutside, dx / pixelRatio, dy / pixelRatio);
    }
  }

  function release(event: PointerEvent): void {
    pointers.delete(event.pointerId);
    if (event.type === 'pointerup' && drag?.isClick && !drag.grab && !drag.view.isOutside)
      follow(context, drag.view.viewport, drag.start);
    if (pointers.size === 0) drag = undefined;
  }

  function roll(event: WheelEvent): void {
    // A reader who is only scrolling past has not clicked it.
    const hasFocus = layout.host.shadowRoot?.activeElement;
    if (!hasFocus && !event.ctrlKey && !isWholePage(layout)) return;
    event.preventDefault();
    // A trackpad's pinch arrives as a wheel with Control held, in smaller steps.
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 30) * (event.ctrlKey ? 5 : 1);
    scaleDistance(
      context,
      viewAt(stage, spotOf(event, canvas))?.isOutside ?? false,
      Math.exp(Math.min(Math.max(pixels, -500), 500) / 1000),
    );
  }

  canvas.addEventListener('pointerdown', press);
  // It follows `press`. A finger on a handle drags that, and not the page.
  canvas.addEventListener(
    'touchstart',
    (event) => drag?.grab && event.cancelable && event.preventDefault(),
    { passive: false },
  );
  canvas.addEventListener('pointermove', move);
  canvas.addEventListener('pointerup', release);
  canvas.addEventListener('pointercancel', release);
  canvas.addEventListener('wheel', roll, { passive: false });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());
}

function listenForKeys(context: Context, canvas: HTMLCanvasElement): void {
  const { store, stage, actions } = context;
  const stepVertex = (step: number): void => {
    const vertex = Math.max(0, store.state.inspect.vertex + step);
    if (stage.pipeline.vertex(vertex)) store.adjust({ inspect: { vertex } });
  };
  const commands: Record<string, () => void> = {
    '+': () => scaleDistance(context, false, 0.9),
    '=': () => scaleDistance(context, false, 0.9),
    '-': () => scaleDistance(context, false, 1 / 0.9),
    f: () => actions.fit(),
    r: () => actions.resetView(),
    '[': () => stepVertex(-1),
    ']': () => stepVertex(1),
    escape: () => store.adjust({ inspect: { vertex: -1, pixel: { on: false } } }),
  };

  function onKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key],
      command = commands[event.key.toLowerCase()];
    if (event.ctrlKey || event.metaKey || !(arrow ?? command)) return;
    event.preventDefault();
    if (!arrow) command();
    else if (event.shiftKey)
      store.adjust({ camera: pan(store.state.camera, 0.03 * arrow[0], 0.03 * arrow[1]) });
    else turn(context, false, 12 * arrow[0], 12 * arrow[1]);
  }
  canvas.addEventListener('keydown', onKey);
}
