// The rules that tie settings together, so that no state makes the core throw.

import { vec3 } from '@eyespace/core-as';
import type { LightState, PartialState, Sides, Triple, ViewerState } from './state.js';

const LEAST: number = 1e-3;

/** What must change for `next` to be drawable. Of two values that collide, the one just set stays. */
export function reconcile(next: ViewerState, before: ViewerState): PartialState {
  const { camera, transform, lights } = next;
  const [near, far] = apart(
    camera.near,
    camera.far,
    camera.far !== before.camera.far && camera.near === before.camera.near,
    0.01 * camera.far,
    0.01 * camera.near,
  );
  const isOnTarget = vec3.distance(camera.eye, camera.target) < LEAST;
  const [x, y, z] = camera.target;
  return {
    camera: {
      near,
      far,
      eye: isOnTarget ? [x, y, z + (z > 0 ? -1 : 1)] : camera.eye,
      frustum: open(camera.frustum, before.camera.frustum),
      ortho: open(camera.ortho, before.camera.ortho),
    },
    transform: {
      scale: transform.scale.map((s) =>
        Math.abs(s) < LEAST ? LEAST : s,
      ) as readonly number[] as Triple,
    },
    lights: lights.map(shining),
  };
}

/** `low` and `high` if they are in order; otherwise one of them is moved past the other. */
function apart(
  low: number,
  high: number,
  movesLow: boolean,
  gapBelow: number,
  gapAbove: number,
): [number, number] {
  if (high - low >= Math.min(gapBelow, gapAbove) / 2) return [low, high];
  return movesLow ? [high - gapBelow, high] : [low, low + gapAbove];
}

function open(sides: Sides, before: Sides): Sides {
  const pair = (low: number, high: number, oldHigh: number): [number, number] => {
    const gap = Math.max(1e-7, 0.01 * Math.abs(low), 0.01 * Math.abs(high));
    // Near the limit there is room in only one direction.
    const movesLow = low > 900 || (high > -900 && high !== oldHigh);
    return apart(low, high, movesLow, gap, gap);
  };
  const [left, right] = pair(sides.left, sides.right, before.right);
  const [bottom, top] = pair(sides.bottom, sides.top, before.top);
  return { left, right, bottom, top };
}

function shining(light: LightState): LightState {
  const { direction, attenuation } = light;
  return {
    ...light,
    direction: vec3.length(direction) < 1e-6 ? [0, -1, 0] : direction,
    attenuation: vec3.length(attenuation) < LEAST / 2 ? [LEAST, 0, 0] : attenuation,
  };
}
