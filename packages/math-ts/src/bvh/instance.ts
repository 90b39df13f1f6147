// One instance of a scene, and the ways between the world's space and its own.

import { type Place, placeAlong } from './distances.js';
import { BvhLeaf, Header, SceneHeader, SceneMesh } from './layout.js';
import type { Tree } from './tree.js';

export function meshOf({ words, meshes }: Tree, instance: number): Tree {
  return meshes[words[words[SceneHeader.MeshNumbers] + instance]];
}

/** Where its matrix starts in the scene. */
export function matrixOf({ words }: Tree, instance: number): number {
  return words[SceneHeader.Matrices] + 16 * instance;
}

/** Where its entry in the table of meshes starts. */
export function meshEntryOf({ words }: Tree, instance: number): number {
  return Header.Size + SceneMesh.Size * words[words[SceneHeader.MeshNumbers] + instance];
}

/** The inverse of an instance's matrix. It is worked out when a query arrives, which keeps a refit short. */
export class Inverse {
  /** Of the upper 3×3. */
  private readonly rows: Float64Array = new Float64Array(9);
  private readonly translation: Float64Array = new Float64Array(3);

  invert(m: Float32Array, at: number): void {
    const { rows, translation } = this;
    // prettier-ignore
    const ax = m[at], ay = m[at + 1], az = m[at + 2],
      bx = m[at + 4], by = m[at + 5], bz = m[at + 6],
      cx = m[at + 8], cy = m[at + 9], cz = m[at + 10];
    const x = by * cz - bz * cy,
      y = bz * cx - bx * cz,
      z = bx * cy - by * cx,
      scale = 1 / (ax * x + ay * y + az * z);
    rows[0] = scale * x;
    rows[1] = scale * y;
    rows[2] = scale * z;
    rows[3] = scale * (cy * az - cz * ay);
    rows[4] = scale * (cz * ax - cx * az);
    rows[5] = scale * (cx * ay - cy * ax);
    rows[6] = scale * (ay * bz - az * by);
    rows[7] = scale * (az * bx - ax * bz);
    rows[8] = scale * (ax * by - ay * bx);
    for (let k = 0; k < 3; k++) translation[k] = m[at + 12 + k];
  }

  mapPoint(world: Float32Array, local: Float32Array): void {
    const { rows, translation } = this;
    const x = world[0] - translation[0],
      y = world[1] - translation[1],
      z = world[2] - translation[2];
    for (let k = 0; k < 3; k++)
      local[k] = rows[3 * k] * x + rows[3 * k + 1] * y + rows[3 * k + 2] * z;
  }

  mapDirection(world: Float32Array, local: Float32Array): void {
    const { rows } = this;
    for (let k = 0; k < 3; k++)
      local[k] = rows[3 * k] * world[0] + rows[3 * k + 1] * world[1] + rows[3 * k + 2] * world[2];
  }

  /**
   * The factor for one local axis. A local vector, scaled by all three, is no longer than it is in the world. With no
   * shear they are the matrix's own scales, and the lengths are equal. A shear lowers them, by Gershgorin's bound.
   */
  leastScale(axis: number): number {
    const own = this.dotOfRows(axis, axis);
    let cosines = 0;
    for (let other = 0; other < 3; other++)
      cosines +=
        Math.abs(this.dotOfRows(axis, other)) / Math.sqrt(own * this.dotOfRows(other, other));
    return 1 / Math.sqrt(own * cosines);
  }

  private dotOfRows(i: number, j: number): number {
    const { rows } = this;
    return (
      rows[3 * i] * rows[3 * j] +
      rows[3 * i + 1] * rows[3 * j + 1] +
      rows[3 * i + 2] * rows[3 * j + 2]
    );
  }
}

/**
 * Writes a leaf's corners as they lie in the world, measured from `origin`. Near a query they then keep their
 * digits, however far it is from the world's own origin.
 */
export function moveLeaf(
  { floats: m }: Tree,
  matrix: number,
  origin: Float32Array,
  { floats: corners }: Tree,
  leaf: number,
  moved: Float32Array,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const a = m[matrix + axis],
      b = m[matrix + 4 + axis],
      c = m[matrix + 8 + axis],
      offset = m[matrix + 12 + axis] - origin[axis];
    for (let i = 0, at = leaf + BvhLeaf.Corners; i < 12; i++, at++)
      moved[12 * axis + i] = a * corners[at] + b * corners[at + 12] + c * corners[at + 24] + offset;
  }
}

/** Stores x y z of a place on an instance, in the world's space. */
export function storeInWorld(
  scene: Tree,
  place: Place & { instance: number },
  out: Float32Array,
  at: number,
): void {
  const { floats: m } = scene,
    mesh = meshOf(scene, place.instance);
  const x = placeAlong(mesh, place, 0),
    y = placeAlong(mesh, place, 1),
    z = placeAlong(mesh, place, 2);
  for (let axis = 0, row = matrixOf(scene, place.instance); axis < 3; axis++, row++)
    out[at + axis] = m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12];
}
