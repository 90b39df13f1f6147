// The followed pixel in numbers, in the order that the pipeline finds them.

import { counted } from '../../common/words.js';
import type { PixelJourney } from '../../scene/pixel-journey.js';
import { CORNER_NAMES } from '../../scene/sketch-pixel.js';
import { namedRows, swatch } from '../card.js';
import { type Child, element, figure } from '../dom.js';

type Followed = NonNullable<PixelJourney['followed']>;

const MOST_SURFACES: number = 8;

const figures = (values: readonly number[], places?: number): string[] =>
  values.map((value) => figure(value, places));
const colorRow = (name: string, color: readonly number[]): Child[] => [
  swatch(color, name),
  ...figures(
    color.map((channel) => 255 * channel),
    0,
  ),
];
const remark = (text: string): HTMLElement => element('p', {}, text);

export function clipTables({ clip, polygon }: Followed): HTMLElement[] {
  const triangle = namedRows(
    ['Clip space', 'x', 'y', 'z', 'w'],
    clip.map((corner, i) => [CORNER_NAMES[i], ...figures(corner)]),
  );
  if (polygon.length === 0) return [triangle, remark('Clipping leaves nothing of it.')];
  if (!polygon.some(({ plane }) => plane)) return [triangle, remark('Clipping leaves it whole.')];
  const rows = polygon.map((corner) => [
    corner.plane ? `cut, ${corner.plane}` : CORNER_NAMES[corner.weights.indexOf(1)],
    ...figures(corner.clip),
  ]);
  return [triangle, namedRows(['After clipping', 'x', 'y', 'z', 'w'], rows)];
}

export function weightsTable(
  { clip, onScreen, corrected, depth }: Followed,
  isCorrected: boolean,
): HTMLElement {
  const marked = (name: string, isUsed: boolean): Child => (isUsed ? element('b', {}, name) : name);
  return namedRows(
    ['Weights', ...CORNER_NAMES],
    [
      [marked('on screen', !isCorrected), ...figures(onScreen)],
      [marked('corrected', isCorrected), ...figures(corrected)],
      [
        'depth',
        ...figures(
          clip.map(([, , z, w]) => 0.5 + (0.5 * z) / w),
          4,
        ),
      ],
      ['depth here', figure(depth, 4)],
    ],
  );
}

/** `drawn` is the GPU's own colour, from 0 to 1. */
export function colorTables(
  { followed, color }: PixelJourney,
  drawn: number[] | undefined,
): HTMLElement[] {
  const { interpolated, texel } = followed ?? {},
    blended = interpolated ? [...interpolated.corners, interpolated.value] : [],
    names = [...CORNER_NAMES, 'here'],
    isNormal = interpolated?.name === 'normal';
  const colors = namedRows(
    ['Colour', 'R', 'G', 'B'],
    [
      ...(isNormal ? [] : blended.map((each, i) => colorRow(names[i], each))),
      ...(texel ? [colorRow('texture', texel)] : []),
      ...(color ? [colorRow('final', color)] : []),
      ...(drawn ? [colorRow('drawn', drawn)] : []),
    ],
  );
  if (!isNormal) return [colors];
  return [
    namedRows(
      ['Normal', 'x', 'y', 'z'],
      blended.map((each, i) => [names[i], ...figures(each)]),
    ),
    colors,
  ];
}

export function surfacesTable({ surfaces, followed }: PixelJourney): HTMLElement[] {
  if (surfaces.length === 0) return [remark('No triangle covers its centre.')];
  const place = surfaces.findIndex(({ number }) => number === followed?.number),
    shown = surfaces.filter((_, i) => i < MOST_SURFACES || i === place);
  const rows = shown.map(({ number, depth, isFront, fate }) => [
    number.toLocaleString('en'),
    figure(depth, 4),
    isFront ? 'front' : 'back',
    fate === 'won' ? element('b', {}, fate) : fate,
  ]);
  const rest = surfaces.length - shown.length;
  return [
    namedRows(['Triangle', 'depth', 'side', 'fate'], rows),
    ...(rest > 0 ? [remark(`And ${counted(rest, 'other')}.`)] : []),
  ];
}
