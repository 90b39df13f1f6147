// Holds a mesh against the patches that it was made from: how far it is from them, and where it is open.

import { weld } from '@eyespace/core-as';
import { expect } from 'vitest';
import { item, items } from './index.js';
import { trianglesByPatch, turns } from './patches.js';
import { patchPoint } from './reference.js';

export const VIEWPORT = [10, 20, 600, 400];

/** The middle of each edge, where the error peaks, and two points inside. */
const SAMPLES = [
  [0.5, 0.5, 0],
  [0, 0.5, 0.5],
  [0.5, 0, 0.5],
  [1 / 3, 1 / 3, 1 / 3],
  [0.1, 0.3, 0.6],
];

const mixOf = (array, width, corners, weights) =>
  item(array, width, 0).map((_, k) =>
    corners.reduce((sum, vertex, i) => sum + weights[i] * array[width * vertex + k], 0),
  );

/** The largest gap between the surface and the mesh at the same (u, v), over some of each patch's triangles. */
export function largestGap(patches, mesh, gap) {
  let largest = 0;
  trianglesByPatch(mesh).forEach((triangles, number) => {
    const patch = item(patches, 48, number),
      step = Math.ceil(triangles.length / 150);
    for (let i = 0; i < triangles.length; i += step) {
      for (const weights of SAMPLES) {
        const { corners } = triangles[i],
          onSurface = patchPoint(patch, ...mixOf(mesh.uvs, 2, corners, weights));
        largest = Math.max(largest, gap(onSurface, mixOf(mesh.positions, 3, corners, weights)));
      }
    }
  });
  return largest;
}

export const inUnits = (a, b) => Math.hypot(...a.map((x, k) => x - b[k]));

/** 0 for a point of the surface that is out of view. */
export const inPixels =
  (mvp, lowestDepth = -1) =>
  (...points) => {
    const [a, b] = points.map(([x, y, z]) =>
      [0, 1, 2, 3].map((row) => mvp[row] * x + mvp[row + 4] * y + mvp[row + 8] * z + mvp[row + 12]),
    );
    if (Math.max(Math.abs(a[0]), Math.abs(a[1]), a[2]) > a[3] || a[2] < lowestDepth * a[3])
      return 0;
    return Math.hypot(...[0, 1].map((k) => ((a[k] / a[3] - b[k] / b[3]) * VIEWPORT[k + 2]) / 2));
  };

/** An edge by where its ends are, whichever way it runs. */
const edgeKey = ({ positions }, ends) =>
  ends
    .map((i) => item(positions, 3, i).join())
    .sort()
    .join(' ');
const edgesOf = ([a, b, c]) => [
  [a, b],
  [b, c],
  [c, a],
];

/** The edges that only one triangle has, whichever way each is wound. */
export function rimOf(mesh) {
  const uses = new Map();
  for (const ends of items(mesh.indices, 3).flatMap(edgesOf)) {
    const key = Math.min(...ends) * 2 ** 26 + Math.max(...ends);
    uses.set(key, uses.has(key) ? undefined : ends);
  }
  return [...uses.values()].filter(Boolean).map((ends) => edgeKey(mesh, ends));
}

/** For each patch and each of its sides, the edges that lie along it. */
export function sidesOf(mesh) {
  return trianglesByPatch(mesh).map((triangles) => {
    const edges = triangles.flatMap(({ corners }) => edgesOf(corners));
    return [
      [1, 0],
      [0, 1],
      [1, 1],
      [0, 0],
    ].map(([axis, at]) => edges.filter((ends) => ends.every((i) => mesh.uvs[2 * i + axis] === at)));
  });
}

/** Once welded, open only on sides whose control points no other side has. */
export function expectNoCracks(patches, mesh) {
  const curves = items(patches, 48)
    .flatMap(turns)
    .map((turned) => items(turned.slice(0, 12), 3))
    .map((curve) => [curve.join(' '), curve.toReversed().join(' ')].sort()[0]);
  const open = sidesOf(mesh)
    .flat()
    .flatMap((edges, side) =>
      curves.filter((curve) => curve === curves[side]).length === 1 ? edges : [],
    )
    .map((ends) => edgeKey(mesh, ends));
  const rim = rimOf(weld(mesh));
  expect(rim.length).toBeGreaterThan(0);
  expect(rim.filter((edge) => !open.includes(edge))).toEqual([]);
}
