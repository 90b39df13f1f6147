// Recursive midpoint subdivision of a regular solid, pushed out to the unit sphere.
//
// All faces are congruent, so one face is subdivided, as weights (α, β, γ) of its corners, and every
// vertex is then α·A + β·B + γ·C. Vertices are numbered corners first, then each edge's, then each
// face's row by row, so that sharing them takes arithmetic and no lookup.
//
// In a face of n segments a side, point (row, i) lies i steps from edge AC and `row` steps from AB.

import { FaceField, SolidField } from '../layout.js';
import { writeStrip } from './grid.js';

export function sphere(
  corners: Float32Array,
  solid: Int32Array,
  level: number,
  weights: Float64Array,
  positions: Float32Array,
  indices: Uint32Array,
): void {
  const n = 1 << level;
  const edgesAt: number = SolidField.Size;
  const facesAt = edgesAt + 2 * solid[SolidField.EdgeCount];
  const a = 3 * solid[edgesAt],
    b = 3 * solid[edgesAt + 1];
  subdivideFace(
    weights,
    n,
    corners[a] * corners[b] + corners[a + 1] * corners[b + 1] + corners[a + 2] * corners[b + 2],
  );

  positions.set(corners);
  let vertex = solid[SolidField.CornerCount];
  for (let edge = edgesAt; edge < facesAt; edge += 2) {
    placeRow(corners, solid[edge], solid[edge + 1], 0, weights, n, 0, positions, vertex);
    vertex += n - 1;
  }
  for (let face = facesAt, at = 0; face < solid.length; face += FaceField.Size, at += 3 * n * n) {
    connectFace(solid, face, n, vertex, indices, at);
    for (let row = 1; row < n - 1; row++) {
      placeRow(
        corners,
        solid[face + FaceField.A],
        solid[face + FaceField.B],
        solid[face + FaceField.C],
        weights,
        n,
        row,
        positions,
        vertex,
      );
      vertex += n - row - 1;
    }
  }
}

function weightsAt(n: number, row: number, i: number): number {
  return 3 * (((row * (2 * n + 3 - row)) >> 1) + i);
}

/** `cosine` is the dot product of any two of the face's corners. */
function subdivideFace(weights: Float64Array, n: number, cosine: number): void {
  [weightsAt(n, 0, 0), weightsAt(n, 0, n), weightsAt(n, n, 0)].forEach((at, corner) => {
    for (let k = 0; k < 3; k++) weights[at + k] = k === corner ? 1 : 0;
  });
  for (let step = n, half = n >> 1; half > 0; step = half, half >>= 1) {
    for (let row = 0; row < n; row += step) {
      for (let i = 0; row + i < n; i += step) {
        const a = weightsAt(n, row, i),
          b = a + 3 * step,
          c = weightsAt(n, row + step, i);
        const between = weightsAt(n, row + half, i);
        storeMidpoint(weights, a + 3 * half, a, b, cosine);
        storeMidpoint(weights, between, a, c, cosine);
        storeMidpoint(weights, between + 3 * half, b, c, cosine);
      }
    }
  }
}

function storeMidpoint(
  weights: Float64Array,
  at: number,
  p: number,
  q: number,
  cosine: number,
): void {
  const alpha = weights[p] + weights[q],
    beta = weights[p + 1] + weights[q + 1],
    gamma = weights[p + 2] + weights[q + 2];
  const k =
    1 /
    Math.sqrt(
      alpha * alpha +
        beta * beta +
        gamma * gamma +
        2 * cosine * (alpha * beta + beta * gamma + gamma * alpha),
    );
  weights[at] = alpha * k;
  weights[at + 1] = beta * k;
  weights[at + 2] = gamma * k;
}

/** The points of one row, but for its two ends, on the face with corners a, b, c. */
function placeRow(
  corners: Float32Array,
  a: number,
  b: number,
  c: number,
  weights: Float64Array,
  n: number,
  row: number,
  positions: Float32Array,
  vertex: number,
): void {
  // prettier-ignore
  const ax = corners[3 * a], ay = corners[3 * a + 1], az = corners[3 * a + 2],
    bx = corners[3 * b], by = corners[3 * b + 1], bz = corners[3 * b + 2],
    cx = corners[3 * c], cy = corners[3 * c + 1], cz = corners[3 * c + 2];
  const end = weightsAt(n, row, n - row);
  for (let w = weightsAt(n, row, 1), at = 3 * vertex; w < end; w += 3, at += 3) {
    const alpha = weights[w],
      beta = weights[w + 1],
      gamma = weights[w + 2];
    positions[at] = alpha * ax + beta * bx + gamma * cx;
    positions[at + 1] = alpha * ay + beta * by + gamma * cy;
    positions[at + 2] = alpha * az + beta * bz + gamma * cz;
  }
}

/** A face's n² triangles. `inner` is the number of its first inner vertex. */
function connectFace(
  solid: Int32Array,
  face: number,
  n: number,
  inner: number,
  indices: Uint32Array,
  at: number,
): void {
  for (let row = 0; row < n; row++) {
    const last = n - row - 1;
    for (let i = 0; i <= last; i++) {
      // Away from the face's edges, both rows are runs of consecutive numbers.
      if (row > 0 && i === 1 && last > 2) {
        at = writeStrip(
          indices,
          at,
          innerVertex(n, inner, row, 1),
          innerVertex(n, inner, row + 1, 1),
          last - 2,
        );
        i = last - 1;
      }
      const right = vertexAt(solid, face, n, inner, row, i + 1);
      const above = vertexAt(solid, face, n, inner, row + 1, i);
      indices[at++] = vertexAt(solid, face, n, inner, row, i);
      indices[at++] = right;
      indices[at++] = above;
      if (i === last) break;
      indices[at++] = right;
      indices[at++] = vertexAt(solid, face, n, inner, row + 1, i + 1);
      indices[at++] = above;
    }
  }
}

function vertexAt(
  solid: Int32Array,
  face: number,
  n: number,
  inner: number,
  row: number,
  i: number,
): number {
  if (row === n) return solid[face + FaceField.C];
  if (row === 0) {
    if (i === 0) return solid[face + FaceField.A];
    return i === n
      ? solid[face + FaceField.B]
      : edgeVertex(solid, solid[face + FaceField.AB], n, i);
  }
  if (i === 0) return edgeVertex(solid, solid[face + FaceField.AC], n, row);
  if (row + i === n) return edgeVertex(solid, solid[face + FaceField.BC], n, row);
  return innerVertex(n, inner, row, i);
}

function edgeVertex(solid: Int32Array, edge: number, n: number, step: number): number {
  const place = edge < 0 ? ~edge * (n - 1) + n - step : edge * (n - 1) + step;
  return solid[SolidField.CornerCount] + place - 1;
}

function innerVertex(n: number, inner: number, row: number, i: number): number {
  return inner + (((row - 1) * (2 * n - 2 - row)) >> 1) + i - 1;
}
