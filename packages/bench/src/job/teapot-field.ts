// Teapots that stand scattered through a cube of space, the rays that are cast among them, and the right answers.

import { mat4, type Mesh, vec3 } from '@eyespace/core-as';
import { composeEach, itemOf, randomFloats, randomPoses, tabulate } from './inputs.js';
import { nearestHit } from './teapot-rays.js';

/** Each teapot has a cube of about this side to itself. A teapot is 6.4 long. */
const SPACING: number = 12;
/** Around a teapot at its largest scale, from its origin. */
const RADIUS: number = 5.5;

export interface Field {
  matrices: Float32Array;
  /** Every teapot, turned and a short step away. */
  moved: Float32Array;
  /** From anywhere in the cube, in any direction. Directions are unit. */
  origins: Float32Array;
  directions: Float32Array;
}

export function fieldOf(count: number, rayCount: number): Field {
  const reach = (SPACING * Math.cbrt(count)) / 2,
    places = randomFloats(11, 3 * count, -reach, reach),
    [, rotations, scales] = randomPoses(12, count),
    [steps, laterRotations] = randomPoses(21, count),
    origins = randomFloats(31, 3 * rayCount, -reach, reach),
    targets = randomFloats(32, 3 * rayCount, -reach, reach);
  return {
    matrices: composeEach([places, rotations, scales]),
    moved: composeEach([places.map((value, i) => value + steps[i]), laterRotations, scales]),
    origins,
    directions: tabulate(rayCount, 3, (i) =>
      vec3.normalize(vec3.subtract(itemOf(targets, 3, i), itemOf(origins, 3, i))),
    ),
  };
}

/** The distance to the nearest hit of each of the first rays, from every triangle of each teapot that it comes near. */
export function hitsInField(
  mesh: Mesh,
  matrices: Float32Array,
  { origins, directions }: Field,
  rayCount: number,
): Float32Array {
  return new Float32Array(Math.min(rayCount, origins.length / 3)).map((_, ray) => {
    const origin = [...itemOf(origins, 3, ray)],
      direction = [...itemOf(directions, 3, ray)];
    let nearest = Infinity;
    for (let i = 0; i < matrices.length / 16; i++) {
      const toCentre = origin.map((value, k) => matrices[16 * i + 12 + k] - value),
        along = vec3.dot(toCentre, direction);
      if (along < -RADIUS || vec3.dot(toCentre, toCentre) - along ** 2 > RADIUS ** 2) continue;
      const m = mat4.invert(itemOf(matrices, 16, i), [] as number[]) as number[],
        turn = ([x, y, z]: number[]): number[] =>
          [0, 1, 2].map((k) => m[k] * x + m[k + 4] * y + m[k + 8] * z);
      nearest = Math.min(
        nearest,
        nearestHit(mesh, turn(toCentre.map((value) => -value)), turn(direction)),
      );
    }
    return nearest < Infinity ? nearest : 0;
  });
}
