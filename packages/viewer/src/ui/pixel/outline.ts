import type { Stage } from '../../scene/stage.js';

/** What clipping leaves of the followed triangle, in pixels from the bottom left of the camera's view. */
export function outlineOf({ pixelJourney, views }: Stage): [x: number, y: number][] {
  const [, , width, height] = views[0].viewport;
  return (pixelJourney?.followed?.polygon ?? []).map(({ clip: [x, y, , w] }) => [
    (width * (x / w + 1)) / 2,
    (height * (y / w + 1)) / 2,
  ]);
}
