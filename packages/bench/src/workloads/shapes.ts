// What lies in a shape on the teapot, and what a short segment comes close to.

import type { Bvh, Core, Mesh, Overlaps } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { eachTree } from '../contenders/mesh-bvh.js';
import {
  boxShape,
  frustumShape,
  peerOverlaps,
  peerSegments,
  type Shape,
  sphereShape,
} from '../contenders/shapecast.js';
import { itemOf } from '../job/inputs.js';
import { teapotOf } from '../job/teapot-rays.js';
import {
  boxesNear,
  CHECKED_SHAPES,
  distanceToPoint,
  distanceToSegment,
  MARQUEE,
  MAX_DISTANCE,
  planesOfBox,
  planesOfFrustum,
  RADIUS,
  segmentsNear,
  spheresNear,
  survives,
  trianglesNear,
} from '../job/teapot-shapes.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';

interface OverlapKind extends Pick<Workload, 'id' | 'title' | 'unit' | 'size' | 'isFixedSize'> {
  stride: number;
  shapesOn(mesh: Mesh, count: number): Float32Array;
  /** The triangles that touch one shape, by brute force and in order. */
  touching(mesh: Mesh, shape: Float32Array): number[];
  call: (
    core: Core,
  ) => (bvh: Bvh, shapes: Float32Array, options?: object, out?: Partial<Overlaps>) => Overlaps;
  peerShape(shapes: Float32Array): Promise<Shape>;
}

/** The first queries' triangles, each list in order. */
function sortedLists({ offsets, triangles }: Overlaps, count: number): number[] {
  const lists = Array.from({ length: count }, (_, i) => [
    ...triangles.slice(offsets[i], offsets[i + 1]).sort(),
  ]);
  return lists.flat();
}

function overlap({ stride, shapesOn, touching, call, peerShape, ...names }: OverlapKind): Workload {
  return defineWorkload({
    ...names,
    tolerance: 0,
    rivals: eachTree(() => ''),
    create(count) {
      const mesh = teapotOf(32),
        shapes = shapesOn(mesh, count),
        checked = Math.min(count, CHECKED_SHAPES);
      return {
        items: count,
        bytes: shapes.byteLength,
        reference: () =>
          Array.from({ length: checked }, (_, i) =>
            touching(mesh, itemOf(shapes, stride, i)),
          ).flat(),
        contenders: {
          ...coreContenders(
            (core, { copy, out }) => {
              const bvh = core.buildBvh(mesh.positions, mesh.indices),
                input = copy(shapes),
                overlapOf = call(core),
                lists = out(() => ({}));
              return () => overlapOf(bvh, input, undefined, lists);
            },
            (overlaps) => sortedLists(overlaps, checked),
          ),
          ...eachTree((tree) => async (): Promise<Trial> => {
            const { run, overlaps } = await peerOverlaps(
              tree,
              mesh,
              await peerShape(shapes),
              count,
            );
            return { run, output: () => sortedLists(overlaps(), checked) };
          }),
        },
      };
    },
  });
}

const numbersWhere = (
  triangles: [number, number[][]][],
  test: (corners: number[][]) => boolean,
): number[] => triangles.flatMap(([number, corners]) => (test(corners) ? number : []));

export const inSpheres: Workload = overlap({
  id: 'overlap-spheres',
  title: 'Triangles of the 32-segment teapot in spheres of radius 0.2',
  unit: 'spheres',
  size: 500,
  stride: 4,
  shapesOn: spheresNear,
  touching: (mesh, [x, y, z, radius]) =>
    numbersWhere(
      trianglesNear(mesh, [x, y, z], radius),
      (corners) => distanceToPoint(corners, [x, y, z]) <= radius,
    ),
  call: (core) => core.overlapSpheres,
  peerShape: sphereShape,
});

export const inBoxes: Workload = overlap({
  id: 'overlap-boxes',
  title: 'Triangles of that teapot in boxes of side 0.4',
  unit: 'boxes',
  size: 500,
  stride: 6,
  shapesOn: boxesNear,
  touching: (mesh, box) =>
    numbersWhere(trianglesNear(mesh, box, 2.1 * RADIUS), (corners) =>
      survives(corners, planesOfBox(box)),
    ),
  call: (core) => core.overlapBoxes,
  peerShape: boxShape,
});

export const inMarquee: Workload = overlap({
  id: 'overlap-marquee',
  title: 'Triangles in a marquee around a third of that teapot',
  unit: 'marquees',
  size: 1,
  isFixedSize: true,
  stride: 16,
  shapesOn: () => MARQUEE,
  touching(mesh, matrix) {
    const planes = planesOfFrustum(matrix);
    return numbersWhere(trianglesNear(mesh, [0, 0, 0], Infinity), (corners) =>
      survives(corners, planes),
    );
  },
  call: (core) => core.overlapFrustum,
  peerShape: frustumShape,
});

/** A miss counts as −`MAX_DISTANCE`, which keeps the check as tight as the distances are small. */
const checkedDistances = (distances: Float32Array): Float32Array =>
  distances
    .slice(0, CHECKED_SHAPES)
    .map((distance) => (distance <= MAX_DISTANCE ? distance : -MAX_DISTANCE));

/** Points along the segment say each distance to within half their spacing, so few triangles need the search. */
function leastDistance(mesh: Mesh, segment: Float32Array): number {
  const [start, end] = [0, 1].map((i) => [...itemOf(segment, 3, i)]),
    length = Math.hypot(...end.map((x, k) => x - start[k])),
    samples = Array.from({ length: 11 }, (_, i) =>
      start.map((x, k) => x + (i / 10) * (end[k] - x)),
    );
  const near = trianglesNear(mesh, samples[5], MAX_DISTANCE + length / 2).map(
      ([, corners]) => corners,
    ),
    sampled = near.map((corners) =>
      Math.min(...samples.map((point) => distanceToPoint(corners, point))),
    ),
    within = Math.min(...sampled) + length / 20;
  return Math.min(
    ...near.map((corners, i) =>
      sampled[i] <= within ? distanceToSegment(corners, start, end) : Infinity,
    ),
  );
}

export const nearSegments: Workload = defineWorkload({
  id: 'closest-segments',
  title: 'Closest place on that teapot to short segments, within 0.15',
  unit: 'segments',
  size: 500,
  rivals: eachTree(() => 'needs a ray test as well, to see a segment that pierces'),
  create(count) {
    const mesh = teapotOf(32),
      segments = segmentsNear(mesh, count),
      checked = new Float32Array(Math.min(count, CHECKED_SHAPES));
    return {
      items: count,
      bytes: 48 * count,
      reference: () =>
        checkedDistances(checked.map((_, i) => leastDistance(mesh, itemOf(segments, 6, i)))),
      contenders: {
        ...coreContenders(
          (core, { copy, out }) => {
            const bvh = core.buildBvh(mesh.positions, mesh.indices),
              input = copy(segments),
              options = { maxDistance: MAX_DISTANCE };
            const contacts = out(({ alloc }) => ({
              distances: alloc(Float32Array, count),
              triangles: alloc(Int32Array, count),
              points: alloc(Float32Array, 3 * count),
              fractions: alloc(Float32Array, count),
            }));
            return () => core.closestToSegments(bvh, input, options, contacts);
          },
          ({ distances }) => checkedDistances(distances),
        ),
        ...eachTree((tree) => async (): Promise<Trial> => {
          const run = await peerSegments(tree, mesh, segments, MAX_DISTANCE);
          return { run, output: () => checkedDistances(run()) };
        }),
      },
    };
  },
});
