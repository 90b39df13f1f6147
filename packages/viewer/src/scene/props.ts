// What stands around a model: the ground, and a box after Cornell's.

import { type Core, type Material, parametricSurface, vec3 } from '@eyespace/core-as';
import { reverseWinding } from '../common/winding.js';
import { type Part, partOf } from './part.js';
import { inverse, type Transforms } from './transforms.js';

type Point = readonly number[];

const matte = (diffuse: Point): Material => ({ ambient: diffuse, diffuse });

/** It faces along u × v. The grid is fine enough for Gouraud shading. */
function sheet(corner: Point, u: Point, v: Point, material: Material, segments: number = 24): Part {
  const mesh = parametricSurface(
    (s, t) => vec3.addScaled(vec3.addScaled(corner, u, s, []), v, t, []),
    { segments },
  );
  return { ...partOf(mesh), material };
}

const GROUND_REACH: number = 7;

/** In the model's object space, like every part, but placed so that it stays level in the world. */
export function groundPart(core: Core, floor: number, { model, isMirrored }: Transforms): Part {
  const side = 2 * GROUND_REACH,
    toObject = inverse(model);
  // Just beneath, so that it does not fight with a flat base.
  const part = sheet(
    [-GROUND_REACH, floor - 0.005, GROUND_REACH],
    [side, 0, 0],
    [0, 0, -side],
    matte([0.5, 0.5, 0.52]),
  );
  const { positions, normals, indices } = part.mesh;
  core.transformPoints(toObject, positions, positions);
  core.transformNormals(toObject, normals, normals);
  if (isMirrored) reverseWinding(indices);
  return part;
}

export const BOX_EXTENT: { center: Point; radius: number } = {
  center: [0.2, -0.25, 3.5],
  radius: 6.6,
};

let box: Part[] | undefined;

/** Around the teapot, so z is up. It is open towards −y, and has a lamp in its ceiling. */
export function boxParts(): Part[] {
  const white = matte([0.62, 0.62, 0.62]),
    low = -0.002;
  return (box ??= [
    sheet([-4, -4, low], [8.4, 0, 0], [0, 7.5, 0], white),
    sheet([-4, -4, low + 7], [0, 7.5, 0], [8.4, 0, 0], white),
    sheet([-4, 3.5, low], [8.4, 0, 0], [0, 0, 7], white),
    sheet([-4, -4, low], [0, 7.5, 0], [0, 0, 7], matte([0.7, 0.09, 0.07])),
    sheet([4.4, -4, low], [0, 0, 7], [0, 7.5, 0], matte([0.12, 0.55, 0.15])),
    sheet(
      [-1, -1.5, 6.98],
      [0, 2.4, 0],
      [2.4, 0, 0],
      { ambient: 0, diffuse: 0, emissive: [4, 3.8, 3.4] },
      1,
    ),
  ]);
}
