// The pixels around the followed one, magnified, with a dot at each centre.

import { coverageAt } from '../../scene/coverage.js';
import {
  centerOf,
  pixelAt,
  type Probe,
  PROBE_REACH,
  PROBE_SIDE,
} from '../../scene/pixel-journey.js';
import type { Context } from '../context.js';
import { element } from '../dom.js';
import { ARROWS } from '../gestures.js';
import { spotOf } from '../pointer-targets.js';
import { outlineOf } from './outline.js';

/** In the canvas's own pixels, which are finer than any screen shows it. */
const CELL: number = 36;
const LABEL: string =
  'The magnified pixels. A large dot is a centre that the triangle covers. Arrow keys move to a neighbour.';

export interface PixelGrid {
  canvas: HTMLCanvasElement;
  draw(probe: Probe, pixels: Uint8Array | undefined): void;
}

export function createPixelGrid({ store, stage }: Context): PixelGrid {
  const size = String(CELL * PROBE_SIDE),
    canvas = element('canvas', {
      class: 'pixel-grid',
      width: size,
      height: size,
      tabindex: '0',
      role: 'application',
      'aria-label': LABEL,
      title: LABEL,
    });

  function moveBy(right: number, up: number): void {
    const { probe, views } = stage;
    if (probe)
      store.adjust({
        inspect: { pixel: pixelAt(probe.x + right, probe.y + up, views[0].viewport) },
      });
  }
  canvas.addEventListener('click', (event) => {
    const { x, y } = spotOf(event, canvas);
    moveBy(Math.floor(x / CELL) - PROBE_REACH, Math.floor(y / CELL) - PROBE_REACH);
  });
  canvas.addEventListener('keydown', (event) => {
    if (!Object.hasOwn(ARROWS, event.key)) return;
    event.preventDefault();
    const [right, up] = ARROWS[event.key],
      step = event.shiftKey ? PROBE_SIDE : 1;
    moveBy(step * right, step * up);
  });

  function isCovered(x: number, y: number): boolean {
    const followed = stage.pixelJourney?.followed,
      coverage = followed && coverageAt(followed.clip, ...centerOf(x, y, stage.views[0].viewport));
    return coverage !== undefined && coverage.depth >= 0 && coverage.depth <= 1;
  }

  function draw({ x, y }: Probe, pixels: Uint8Array | undefined): void {
    const pen = canvas.getContext('2d'),
      [, , width, height] = stage.views[0].viewport,
      left = x - PROBE_REACH,
      bottom = y - PROBE_REACH;
    if (!pen) return;
    // A unit is a pixel, and y is up.
    pen.setTransform(CELL, 0, 0, -CELL, 0, CELL * PROBE_SIDE);
    pen.clearRect(0, 0, PROBE_SIDE, PROBE_SIDE);
    const dots = new Path2D();
    for (let row = Math.max(-bottom, 0); row < Math.min(PROBE_SIDE, height - bottom); row++) {
      for (let column = Math.max(-left, 0); column < Math.min(PROBE_SIDE, width - left); column++) {
        const at = 4 * (row * PROBE_SIDE + column),
          radius = isCovered(left + column, bottom + row) ? 0.17 : 0.04;
        pen.fillStyle = pixels ? `rgb(${pixels.subarray(at, at + 3).join(' ')})` : 'grey';
        pen.fillRect(column, row, 0.97, 0.97);
        dots.moveTo(column + 0.5 + radius, row + 0.5);
        dots.arc(column + 0.5, row + 0.5, radius, 0, 2 * Math.PI);
      }
    }
    const lines = new Path2D();
    for (const [cornerX, cornerY] of outlineOf(stage))
      lines.lineTo(cornerX - left, cornerY - bottom);
    lines.closePath();
    const frame = new Path2D();
    frame.rect(PROBE_REACH, PROBE_REACH, 1, 1);
    strokeWithRim(pen, dots, '#fff', 0.01);
    pen.fillStyle = '#fff';
    pen.fill(dots);
    strokeWithRim(pen, lines, '#ffd94d', 0.11);
    strokeWithRim(pen, frame, '#fff', 0.14);
  }
  return { canvas, draw };
}

/** So that it shows on any colour. */
function strokeWithRim(
  pen: CanvasRenderingContext2D,
  path: Path2D,
  color: string,
  width: number,
): void {
  pen.lineJoin = 'round';
  Object.assign(pen, { strokeStyle: '#000a', lineWidth: width + 0.08 }).stroke(path);
  Object.assign(pen, { strokeStyle: color, lineWidth: width }).stroke(path);
}
