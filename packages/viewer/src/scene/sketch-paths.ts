// A few of the path tracer's paths through the followed pixel.

import { vec3 } from '@eyespace/core-as';
import type { Palette } from './palette.js';
import type { Pen, Sketch } from './sketch.js';

/** In world space. */
export interface PathRay {
  /** A leg of a path; or a shadow ray that reaches its light, or does not. */
  kind: 'path' | 'lit' | 'blocked';
  origin: number[];
  direction: number[];
  /** `Infinity` if it leaves the scene. */
  length: number;
}

export function pathPens({ vectors }: Palette): Record<PathRay['kind'], Pen> {
  return {
    path: { color: vectors.v, width: 2, hidden: 0.75 },
    lit: { color: vectors.l, width: 1.25, alpha: 0.8, hidden: 0.75 },
    blocked: { color: vectors.r, width: 1.25, alpha: 0.8, hidden: 0.75 },
  };
}

/** A ray with no end is drawn as long as `reach`. */
export function sketchPaths(
  sketch: Sketch,
  rays: readonly PathRay[],
  reach: number,
  palette: Palette,
): void {
  const pens = pathPens(palette);
  for (const { kind, origin, direction, length } of rays) {
    const end = vec3.addScaled(origin, direction, length < Infinity ? length : reach, []);
    sketch.line(origin, end, pens[kind]);
    if (kind === 'path' && length < Infinity)
      sketch.dot(end, { ...pens.path, width: 5 }, palette.outsideBackground);
  }
}
