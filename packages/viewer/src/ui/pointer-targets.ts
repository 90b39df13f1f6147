// What lies under a pointer.

import { vec3 } from '@eyespace/core-as';
import type { Handle } from '../scene/sketch.js';
import type { Stage } from '../scene/stage.js';
import type { View } from '../scene/views.js';

/** In device pixels from the bottom left of the canvas. */
export interface Spot {
  x: number;
  y: number;
}

export interface Grab {
  handle: Handle;
  /** The handle's window coordinates when it was taken hold of. */
  window: ArrayLike<number>;
}

export function spotOf(event: MouseEvent, canvas: HTMLCanvasElement): Spot {
  const { left, bottom, width, height } = canvas.getBoundingClientRect();
  return {
    x: ((event.clientX - left) * canvas.width) / width,
    y: ((bottom - event.clientY) * canvas.height) / height,
  };
}

export function viewAt({ views }: Stage, { x, y }: Spot): View | undefined {
  return views.find(
    ({ viewport: [left, bottom, width, height] }) =>
      x >= left && x <= left + width && y >= bottom && y <= bottom + height,
  );
}

/** The handle within `reach` CSS pixels that is nearest; of two that are as near, the one in front. */
export function grabAt(stage: Stage, spot: Spot, reach: number): Grab | undefined {
  const view = viewAt(stage, spot);
  if (!view) return undefined;
  let best: Grab | undefined,
    bestScore = reach * stage.screen.pixelRatio;
  for (const handle of stage.sketches[stage.views.indexOf(view)].handles) {
    const window = vec3.project<number[]>(handle.position, view.worldToClip, view.viewport, []);
    const score = Math.hypot(window[0] - spot.x, window[1] - spot.y) + window[2];
    if (window[2] < 0 || window[2] > 1 || !(score < bestScore)) continue;
    best = { handle, window };
    bestScore = score;
  }
  return best;
}
