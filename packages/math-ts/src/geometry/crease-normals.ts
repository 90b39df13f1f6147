import { checkHalfTurn } from '../checks/options.js';
import { faceNormals } from '../families/normals/kernels/face-normals.js';
import { storeUnit } from '../values/unit.js';
import {
  type CheckedMesh,
  checkMesh,
  type MeshInput,
  rebuild,
  type RebuiltMesh,
} from './mesh-input.js';
import { findPlaces } from './weld.js';

/** Comparing all pairs is quadratic, so past this many corners at one place, like normals are pooled. */
const MOST_COMPARED: number = 256;
/** Pooled normals agree to a sixteenth in each coordinate. */
const POOL_STEPS: number = 16;

/**
 * Normals that are smooth across gentle edges and sharp across steep ones. Each corner gets the
 * angle-weighted mean of the triangles at its position that lie within `angle` of its own, whether or
 * not they share a vertex. A vertex is split where its corners differ; unused ones are dropped.
 *
 * @param angle - The steepest bend that is still smooth, in radians. Default 30°.
 * @throws `TypeError` or `RangeError` for wrong lengths, an index that is not a vertex's number, or an
 *   angle outside 0..π.
 * @example creaseNormals({ positions, indices }, Math.PI / 4)
 */
export function creaseNormals(mesh: MeshInput, angle: number = Math.PI / 6): RebuiltMesh {
  const call = 'creaseNormals';
  const input = checkMesh(call, mesh);
  // The margin keeps triangles in one plane together at an angle of 0, in spite of rounding.
  const cosine = Math.cos(checkHalfTurn(call, 'angle', angle)) - 1e-6;
  return shareEqualCorners(input, cornerNormals(input, cosine));
}

function cornerNormals(mesh: CheckedMesh, cosine: number): Float32Array {
  const { positions, indices } = mesh;
  const faces = new Float32Array(indices.length);
  faceNormals(positions, positions.length / 3, indices, indices.length / 3, faces);
  const { starts, corners } = cornersByPlace(mesh);
  const normals = new Float32Array(3 * indices.length);

  // The place in hand: each pool's direction and weighted sum, its result, and each corner's pool.
  const directions: number[] = [],
    sums: number[] = [],
    results: number[] = [],
    poolOf: number[] = [];
  const pools = new Map<number, number>();
  for (let place = 0; place + 1 < starts.length; place++) {
    const first = starts[place],
      count = starts[place + 1] - first;
    let end = 0;
    if (pools.size > 0) pools.clear();
    for (let i = 0; i < count; i++) {
      const corner = corners[first + i],
        face = corner - (corner % 3);
      const key = count > MOST_COMPARED ? poolKey(faces, face) : undefined;
      const pool = (poolOf[i] = key === undefined ? end : (pools.get(key) ?? end));
      if (pool === end) {
        if (key !== undefined) pools.set(key, pool);
        for (let k = 0; k < 3; k++, end++) {
          directions[end] = faces[face + k];
          sums[end] = 0;
        }
      }
      const weight = cornerAngle(mesh, corner);
      for (let k = 0; k < 3; k++) sums[pool + k] += weight * faces[face + k];
    }
    for (let pool = 0; pool < end; pool += 3)
      sumNearby(directions, sums, end, pool, cosine, results);
    for (let i = 0; i < count; i++) {
      storeUnit(
        normals,
        3 * corners[first + i],
        results[poolOf[i]],
        results[poolOf[i] + 1],
        results[poolOf[i] + 2],
      );
    }
  }
  return normals;
}

function sumNearby(
  directions: number[],
  sums: number[],
  end: number,
  pool: number,
  cosine: number,
  results: number[],
): void {
  const nx = directions[pool],
    ny = directions[pool + 1],
    nz = directions[pool + 2];
  // A triangle with no area has no side of a crease to be on.
  const limit = nx === 0 && ny === 0 && nz === 0 ? -Infinity : cosine;
  let x = 0,
    y = 0,
    z = 0;
  for (let other = 0; other < end; other += 3) {
    if (
      !(nx * directions[other] + ny * directions[other + 1] + nz * directions[other + 2] >= limit)
    )
      continue;
    x += sums[other];
    y += sums[other + 1];
    z += sums[other + 2];
  }
  results[pool] = x;
  results[pool + 1] = y;
  results[pool + 2] = z;
}

function poolKey(faces: Float32Array, face: number): number {
  let key = 0;
  for (let k = 0; k < 3; k++)
    key = key * (2 * POOL_STEPS + 1) + Math.round(faces[face + k] * POOL_STEPS);
  return key;
}

function cornerAngle({ positions, indices }: CheckedMesh, corner: number): number {
  const face = corner - (corner % 3);
  const a = 3 * indices[corner],
    b = 3 * indices[face + ((corner + 1) % 3)],
    c = 3 * indices[face + ((corner + 2) % 3)];
  let ee = 0,
    ff = 0,
    ef = 0;
  for (let k = 0; k < 3; k++) {
    const e = positions[b + k] - positions[a + k],
      f = positions[c + k] - positions[a + k];
    ee += e * e;
    ff += f * f;
    ef += e * f;
  }
  return Math.atan2(Math.sqrt(Math.max(ee * ff - ef * ef, 0)), ef);
}

/** A counting sort: place p's corners are `corners[starts[p]]` up to `corners[starts[p + 1]]`. */
function cornersByPlace({ positions, indices }: CheckedMesh): {
  starts: Uint32Array;
  corners: Uint32Array;
} {
  const { places, firsts } = findPlaces(positions);
  const starts = new Uint32Array(firsts.length + 1);
  for (let corner = 0; corner < indices.length; corner++) starts[places[indices[corner]]]++;
  for (let place = 1; place < starts.length; place++) starts[place] += starts[place - 1];
  const corners = new Uint32Array(indices.length);
  for (let corner = indices.length - 1; corner >= 0; corner--)
    corners[--starts[places[indices[corner]]]] = corner;
  return { starts, corners };
}

/** One vertex for the corners that have the same input vertex and the same normal. */
function shareEqualCorners(mesh: CheckedMesh, normals: Float32Array): RebuiltMesh {
  const indices = new Uint32Array(mesh.indices.length);
  const sources = new Uint32Array(indices.length);
  // The copies of each input vertex, as a chain from the newest.
  const newest = new Int32Array(mesh.positions.length / 3).fill(-1);
  const older = new Int32Array(indices.length);
  let count = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const source = mesh.indices[corner];
    let copy = newest[source];
    for (let tries = 1; copy >= 0 && !areEqual(normals, 3 * copy, 3 * corner); tries++) {
      copy = tries < MOST_COMPARED ? older[copy] : -1;
    }
    if (copy < 0) {
      copy = count++;
      older[copy] = newest[source];
      newest[source] = copy;
      sources[copy] = source;
      // Packed in place: a copy's number never passes its corner's.
      for (let k = 0; k < 3; k++) normals[3 * copy + k] = normals[3 * corner + k];
    }
    indices[corner] = copy;
  }
  return rebuild(mesh, sources.slice(0, count), normals.slice(0, 3 * count), indices);
}

function areEqual(normals: Float32Array, a: number, b: number): boolean {
  return (
    normals[a] === normals[b] &&
    normals[a + 1] === normals[b + 1] &&
    normals[a + 2] === normals[b + 2]
  );
}
