// The followed pixel from outside: its line of sight, its triangle, and what clipping leaves of that.

import { vec3 } from '@eyespace/core-as';
import { blend } from './clipping.js';
import type { Palette } from './palette.js';
import type { PixelJourney } from './pixel-journey.js';
import type { Sketch } from './sketch.js';
import { inverse, type Transforms } from './transforms.js';

export const CORNER_NAMES: string = 'ABC';

/** `center` is the pixel's, in normalized device coordinates. */
export function sketchPixel(
  sketch: Sketch,
  { surfaces, followed }: PixelJourney,
  center: readonly number[],
  transforms: Transforms,
  { ink, vectors, outsideBackground }: Palette,
): void {
  const toWorld = inverse(transforms.viewProjection),
    [near, far] = [-1, 1].map((z) => vec3.transformMat4([...center, z], toWorld, []));
  sketch.line(near, far, { color: ink, width: 1.25, hidden: 0.4 });
  for (const { world, corrected, number } of surfaces)
    sketch.dot(
      blend(world, corrected),
      { color: ink, width: number === followed?.number ? 7 : 4, hidden: 0.7 },
      outsideBackground,
    );
  if (!followed) return;
  const { world, polygon } = followed,
    left = polygon.map(({ weights }) => blend(world, weights));
  sketch.path([...world, world[0]], { color: ink, width: 1.25, alpha: 0.6, hidden: 0.5 });
  sketch.path([...left, ...left.slice(0, 1)], { color: vectors.l, width: 3, hidden: 0.8 });
  if (polygon.some(({ plane }) => plane))
    world.forEach((position, i) =>
      sketch.labels.push({ text: CORNER_NAMES[i], position, color: ink }),
    );
}
