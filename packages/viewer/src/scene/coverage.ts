// Whether a triangle covers a point of the screen, by edge functions of x, y and w. They need no division,
// so they hold for a triangle that reaches behind the eye too (Olano and Greer 1997).

import { vec3 } from '@eyespace/core-as';
import type { ClipTriangle } from './clipping.js';

export interface Coverage {
  /** The corners' weights at the point of the triangle that is seen: the perspective-correct ones. */
  corrected: number[];
  /** Their weights in the projected triangle. */
  onScreen: number[];
  /** As the depth buffer has it: 0 on the near plane, and 1 on the far one. */
  depth: number;
  isCounterClockwise: boolean;
}

/** `x` and `y` are normalized device coordinates. A point on an edge belongs to it only if it is a left or a top one. */
export function coverageAt(triangle: ClipTriangle, x: number, y: number): Coverage | undefined {
  const corners = triangle.map(([cx, cy, , w]) => [cx, cy, w]),
    edges = corners.map((_, i) =>
      vec3.cross<number[]>(corners[(i + 1) % 3], corners[(i + 2) % 3], []),
    ),
    turn = Math.sign(vec3.dot(edges[0], corners[0])),
    values = edges.map(([a, b, c]) => turn * (a * x + b * y + c));
  const isInside = values.every(
    (value, i) => (value || turn * edges[i][0] || -turn * edges[i][1]) > 0,
  );
  if (!isInside) return undefined;
  const corrected = sharesOf(values),
    onScreen = sharesOf(values.map((value, i) => value * triangle[i][3])),
    [z, w] = [2, 3].map((k) =>
      vec3.dot(
        corrected,
        triangle.map((corner) => corner[k]),
      ),
    );
  return { corrected, onScreen, depth: 0.5 + (0.5 * z) / w, isCounterClockwise: turn > 0 };
}

function sharesOf([a, b, c]: number[]): number[] {
  return [a, b, c].map((each) => each / (a + b + c));
}
