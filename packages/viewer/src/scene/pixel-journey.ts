// One pixel followed back to the triangles under it, in numbers.

import { vec3, vec4 } from '@eyespace/core-as';
import type { ViewerState } from '../state/state.js';
import { blend, type ClippedCorner, type ClipTriangle, clipTriangle } from './clipping.js';
import { coverageAt } from './coverage.js';
import { type Covering, type Fragment, shadeFragment } from './fragment.js';
import type { Look } from './lighting.js';
import type { Palette } from './palette.js';
import { isCulled } from './part.js';
import type { FrameInputs, Pipeline } from './pipeline.js';
import { isTranslucent } from './translucency.js';
import { trianglesNear } from './triangles-near.js';
import type { Viewport } from './views.js';

/** A pixel of the camera's view, from its bottom left, and the side of the divider that it is on. */
export interface Probe {
  x: number;
  y: number;
  side: number;
}

/** The magnified grid reaches this many pixels to each side of the followed one. */
export const PROBE_REACH: number = 7;
export const PROBE_SIDE: number = 2 * PROBE_REACH + 1;

export type Fate = 'won' | 'blended' | 'hidden' | 'clipped' | 'culled' | 'masked';

export interface PixelSurface extends Covering, Fragment {
  /** Its number, through all parts. */
  number: number;
  clip: ClipTriangle;
  world: number[][];
  fate: Fate;
}

export interface PixelJourney {
  /** The nearest first. */
  surfaces: PixelSurface[];
  /** The first that is seen, or else the first of all. */
  followed?: PixelSurface & { polygon: ClippedCorner[] };
  /** Of all that is seen, over the background. Only in flat, Gouraud and Phong shading. */
  color?: number[];
}

export function probeOf(
  { inspect: { pixel }, compare }: ViewerState,
  [, , width, height]: Viewport,
): Probe | undefined {
  if (!pixel.on) return undefined;
  const [x, y] = [
    [pixel.x, width],
    [pixel.y, height],
  ].map(([offset, size]) =>
    Math.min(Math.max(Math.floor((size + offset * height) / 2), 0), size - 1),
  );
  return { x, y, side: compare.on && x >= Math.round(width * compare.split) ? 1 : 0 };
}

/** The state's name for the pixel that holds a point of the view. */
export function pixelAt(
  x: number,
  y: number,
  [, , width, height]: Viewport,
): { x: number; y: number } {
  return {
    x: (2 * Math.floor(x) + 1 - width) / height,
    y: (2 * Math.floor(y) + 1 - height) / height,
  };
}

/** A pixel's centre in normalized device coordinates. */
export function centerOf(
  x: number,
  y: number,
  [, , width, height]: Viewport,
): [x: number, y: number] {
  return [(2 * x + 1) / width - 1, (2 * y + 1) / height - 1];
}

export function followPixel(
  pipeline: Pipeline,
  inputs: FrameInputs,
  probe: Probe,
  { background }: Palette,
): PixelJourney {
  const look = inputs.looks[probe.side],
    // Of two at one depth, the one that is drawn later passes the test.
    surfaces = surfacesAt(pipeline, inputs, probe).sort(
      (a, b) => a.depth - b.depth || b.number - a.number,
    ),
    winner = surfaces.findIndex(({ fate }) => fate === 'won');
  for (const surface of winner < 0 ? [] : surfaces.slice(winner + 1))
    if (surface.fate === 'won' || surface.fate === 'blended') surface.fate = 'hidden';
  const seen = surfaces.filter(({ fate }) => fate === 'won' || fate === 'blended'),
    followed = seen.at(0) ?? surfaces.at(0);
  const color = seen.reduceRight<number[] | undefined>(
    (behind, { color: own, fate, opacity }) =>
      behind && own && (fate === 'won' ? own : blend([own, behind], [opacity, 1 - opacity])),
    look.setUp.shading === 'path-traced' ? undefined : Array.from(background),
  );
  return {
    surfaces,
    followed: followed && { ...followed, polygon: clipTriangle(followed.clip) },
    color,
  };
}

function surfacesAt(
  pipeline: Pipeline,
  { state, transforms, looks, views }: FrameInputs,
  { x, y, side }: Probe,
): PixelSurface[] {
  const { core } = pipeline,
    { viewport } = views[0],
    look = looks[side],
    surfaces: PixelSurface[] = [];
  let first = 0;
  for (const part of pipeline.solids()) {
    const { positions, indices } = part.mesh;
    for (const triangle of trianglesNear(
      part,
      transforms.mvp,
      viewport,
      viewport[0] + x + 0.5,
      viewport[1] + y + 0.5,
    )) {
      const vertices = [...indices.subarray(3 * triangle, 3 * triangle + 3)],
        corners = vertices.map((vertex) => [...positions.subarray(3 * vertex, 3 * vertex + 3), 1]),
        clip = corners.map((corner) => vec4.transformMat4<number[]>(corner, transforms.mvp, [])),
        coverage = coverageAt(clip, ...centerOf(x, y, viewport));
      if (!coverage) continue;
      const covering = {
          ...coverage,
          part,
          vertices,
          isFront: coverage.isCounterClockwise !== transforms.isMirrored,
        },
        fragment = shadeFragment(core, look, transforms, covering);
      surfaces.push({
        ...covering,
        ...fragment,
        number: first + triangle,
        clip,
        world: corners.map((corner) => vec3.transformMat4<number[]>(corner, transforms.model, [])),
        fate: fateAlone(covering, fragment, look, state),
      });
    }
    first += part.indexCount / 3;
  }
  return surfaces;
}

/** If nothing were in front of it. */
function fateAlone(
  { part, depth, isFront }: Covering,
  { opacity }: Fragment,
  look: Look,
  state: ViewerState,
): Fate {
  if (!(depth >= 0 && depth <= 1)) return 'clipped';
  if (!isFront && isCulled(part, state)) return 'culled';
  if (opacity < (part.alphaCutoff ?? 0)) return 'masked';
  return isTranslucent(look, part) && opacity < 1 ? 'blended' : 'won';
}
