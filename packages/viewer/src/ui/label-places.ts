// Where labels go, so that none covers another.

/** In CSS pixels from the top left. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** From a label's point to its nearest corner: first close, and then further out. */
const GAPS: readonly [x: number, y: number][] = [
  [9, 5],
  [9, 22],
  [26, 5],
];

const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

const holds = (outer: Box, inner: Box): boolean =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height;

/**
 * The first place around a point that is free and within the view, or undefined if there is none.
 *
 * @param label - Its point, and its size.
 */
export function freePlace(
  label: Box,
  isBelow: boolean,
  view: Box,
  taken: readonly Box[],
): Box | undefined {
  const { x, y, width, height } = label;
  return GAPS.flatMap(([across, up]) =>
    [isBelow, !isBelow].flatMap((below) =>
      [x + across, x - across - width].map((left) => ({
        x: left,
        y: below ? y + up : y - up - height,
        width,
        height,
      })),
    ),
  ).find((place) => holds(view, place) && !taken.some((other) => overlap(place, other)));
}
