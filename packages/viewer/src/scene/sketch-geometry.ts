// The floor grid, control nets, and de Casteljau's construction.

import { vec3 } from '@eyespace/core-as';
import { toTriple } from '../state/camera-moves.js';
import type { ViewerState } from '../state/state.js';
import type { ControlNet, SurfaceName } from './control-points.js';
import type { Palette } from './palette.js';

import type { Point, Sketch } from './sketch.js';
import { inverse, type Transforms } from './transforms.js';

const GRID_REACH: number = 7;
/** A thousand patches. More would only be a blur. */
const MAX_NET_POINTS: number = 16_000;

/** In short pieces, so that it can fade with distance. */
export function sketchGrid(sketch: Sketch, floor: number, { ink }: Palette): void {
  for (let line = -GRID_REACH; line <= GRID_REACH; line++) {
    for (let along = -GRID_REACH; along < GRID_REACH; along += 0.5) {
      const pen = {
        color: ink,
        width: 1,
        alpha: 0.2 * (1 - Math.hypot(line, along + 0.25) / GRID_REACH),
        hidden: 0,
      };
      if (pen.alpha <= 0) continue;
      sketch.line([line, floor, along], [line, floor, along + 0.5], pen);
      sketch.line([along, floor, line], [along + 0.5, floor, line], pen);
    }
  }
}

export function sketchNet(
  sketch: Sketch,
  { points, shared }: ControlNet,
  scene: SurfaceName,
  { model }: Transforms,
  palette: Palette,
): void {
  const world = Array.from(shared.subarray(0, MAX_NET_POINTS), (_, i) =>
    vec3.transformMat4(points.subarray(3 * i), model),
  );
  const isSmall = shared.length <= 16,
    hidden = isSmall ? 0.45 : 0.12;
  const pen = { color: palette.accent, width: isSmall ? 2 : 1.25, hidden };
  world.forEach((point, i) => {
    if (i % 4 < 3) sketch.line(point, world[i + 1], pen);
    if (i % 16 < 12) sketch.line(point, world[i + 4], pen);
  });
  for (const point of new Set(shared.subarray(0, MAX_NET_POINTS))) {
    sketch.dot(
      world[point],
      { color: palette.ink, width: isSmall ? 9 : 4, hidden },
      palette.accent,
    );
    sketch.handles.push({
      name: `Control point ${point}`,
      position: world[point],
      moveTo(position, state) {
        const edit = {
          point,
          position: toTriple(vec3.transformMat4(position, inverse(model), [])),
        };
        return {
          [scene]: {
            edits: [...state[scene].edits.filter((other) => other.point !== point), edit],
          },
        };
      },
    });
  }
}

export function sketchConstruction(
  sketch: Sketch,
  { curve }: ViewerState,
  { model }: Transforms,
  palette: Palette,
): void {
  const controls: Point[] = curve.points.map((point) => vec3.transformMat4(point, model));
  const { v, n, l, h, r } = palette.vectors,
    colors = [palette.accent, v, n, l, h, v, n];
  let points = controls;
  for (let round = 0; points.length > 1; round++) {
    const pen = { color: colors[round], width: 2, hidden: 0.8 };
    sketch.path(points, pen);
    if (round > 0)
      for (const point of points) sketch.dot(point, { ...pen, width: 7 }, palette.background);
    points = points.slice(1).map((point, i) => vec3.lerp(points[i], point, curve.t));
  }
  sketch.dot(points[0], { color: r, width: 13, hidden: 1 }, palette.background);
  sketch.labels.push({
    text: `p(${curve.t.toFixed(2)})`,
    position: points[0],
    color: r,
    isBelow: true,
  });

  controls.forEach((control, i) => {
    sketch.dot(control, { color: palette.ink, width: 10, hidden: 1 }, palette.accent);
    sketch.labels.push({ text: `c${'₀₁₂₃₄₅₆₇'[i]}`, position: control, color: palette.ink });
    sketch.handles.push({
      name: `Control point ${i}`,
      position: control,
      moveTo: (position, state) => ({
        curve: {
          points: state.curve.points.with(
            i,
            toTriple(vec3.transformMat4(position, inverse(model), [])),
          ),
        },
      }),
    });
  });
}
