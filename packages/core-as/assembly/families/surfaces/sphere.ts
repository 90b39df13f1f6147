// Recursive midpoint subdivision of a regular solid, pushed out to the unit sphere.
//
// One face is subdivided as weights (α, β, γ) of its corners, a vector each, and every vertex is then
// α·A + β·B + γ·C. The TypeScript kernel of this name explains how the vertices are numbered.

import { FaceField, SolidField } from '../../../../math-ts/src/families/surfaces/layout';
import { Strip } from './grid';
import { Lanes } from '../../simd/lanes';
import { Xyz } from '../../simd/xyz';

class Face {
  @inline static field(record: usize, index: i32): i32 {
    return load<i32>(record + 4 * index);
  }

  @inline static corner(corners: usize, record: usize, index: i32): v128 {
    return Xyz.load(corners, Face.field(record, index));
  }

  @inline static weightsAt(weights: usize, n: i32, row: i32, i: i32): usize {
    return weights + 16 * usize(((row * (2 * n + 3 - row)) >> 1) + i);
  }

  /** `twoCosine` is twice the dot product of any two corners, which gives the sum's length. */
  @inline static midpoint(p: v128, q: v128, twoCosine: v128): v128 {
    const sum = f32x4.add(p, q);
    return f32x4.div(sum, f32x4.sqrt(Xyz.dot(sum, Lanes.mulAdd(twoCosine, Xyz.yzx(sum), sum))));
  }

  @inline static vertex(face: usize, cornerCount: i32, n: i32, inner: i32, row: i32, i: i32): i32 {
    if (row == n) return Face.field(face, FaceField.C);
    if (row == 0) {
      if (i == 0) return Face.field(face, FaceField.A);
      if (i == n) return Face.field(face, FaceField.B);
      return cornerCount + Face.onEdge(Face.field(face, FaceField.AB), n, i);
    }
    if (i == 0) return cornerCount + Face.onEdge(Face.field(face, FaceField.AC), n, row);
    if (row + i == n) return cornerCount + Face.onEdge(Face.field(face, FaceField.BC), n, row);
    return Face.inside(n, inner, row, i);
  }

  @inline static onEdge(edge: i32, n: i32, step: i32): i32 {
    return (edge < 0 ? ~edge * (n - 1) + n - step : edge * (n - 1) + step) - 1;
  }

  @inline static inside(n: i32, inner: i32, row: i32, i: i32): i32 {
    return inner + (((row - 1) * (2 * n - 2 - row)) >> 1) + i - 1;
  }
}

export function sphere(
  corners: usize,
  solid: usize,
  level: i32,
  weights: usize,
  positions: usize,
  indices: usize,
): void {
  const n = 1 << level;
  const cornerCount = Face.field(solid, SolidField.CornerCount);
  const edges = solid + 4 * SolidField.Size;
  const faces = edges + 8 * Face.field(solid, SolidField.EdgeCount);
  const facesEnd = faces + 4 * FaceField.Size * Face.field(solid, SolidField.FaceCount);
  subdivideFace(
    weights,
    n,
    Xyz.dot(Face.corner(corners, edges, 0), Face.corner(corners, edges, 1)),
  );

  memory.copy(positions, corners, 12 * cornerCount);
  let at = positions + 12 * cornerCount;
  for (let edge = edges; edge < faces; edge += 8) {
    at = placeRow(
      Face.corner(corners, edge, 0),
      Face.corner(corners, edge, 1),
      Lanes.zero(),
      weights,
      n,
      0,
      at,
    );
  }
  for (let face = faces; face < facesEnd; face += 4 * FaceField.Size) {
    indices = connectFace(face, cornerCount, n, i32((at - positions) / 12), indices);
    const a = Face.corner(corners, face, FaceField.A);
    const b = Face.corner(corners, face, FaceField.B);
    const c = Face.corner(corners, face, FaceField.C);
    for (let row = 1; row < n - 1; row++) at = placeRow(a, b, c, weights, n, row, at);
  }
}

function subdivideFace(weights: usize, n: i32, cosine: v128): void {
  const twoCosine = f32x4.add(cosine, cosine);
  v128.store(Face.weightsAt(weights, n, 0, 0), f32x4(1, 0, 0, 0));
  v128.store(Face.weightsAt(weights, n, 0, n), f32x4(0, 1, 0, 0));
  v128.store(Face.weightsAt(weights, n, n, 0), f32x4(0, 0, 1, 0));
  for (let step = n, half = n >> 1; half > 0; step = half, half >>= 1) {
    for (let row = 0; row < n; row += step) {
      for (let i = 0; row + i < n; i += step) {
        const at = Face.weightsAt(weights, n, row, i);
        const between = Face.weightsAt(weights, n, row + half, i);
        const a = v128.load(at),
          b = v128.load(at + 16 * step),
          c = v128.load(Face.weightsAt(weights, n, row + step, i));
        v128.store(at + 16 * half, Face.midpoint(a, b, twoCosine));
        v128.store(between, Face.midpoint(a, c, twoCosine));
        v128.store(between + 16 * half, Face.midpoint(b, c, twoCosine));
      }
    }
  }
}

/** The points of one row, but for its two ends. Returns where the next point goes. */
function placeRow(a: v128, b: v128, c: v128, weights: usize, n: i32, row: i32, at: usize): usize {
  const end = Face.weightsAt(weights, n, row, n - row);
  for (let w = Face.weightsAt(weights, n, row, 1); w < end; w += 16, at += 12) {
    Xyz.store(
      at,
      Lanes.dot(a, b, c, v128.load32_splat(w), v128.load32_splat(w, 4), v128.load32_splat(w, 8)),
    );
  }
  return at;
}

/** A face's n² triangles. `inner` is the number of its first inner vertex. */
function connectFace(face: usize, cornerCount: i32, n: i32, inner: i32, at: usize): usize {
  for (let row = 0; row < n; row++) {
    const last = n - row - 1;
    let left = Face.vertex(face, cornerCount, n, inner, row, 0);
    let above = Face.vertex(face, cornerCount, n, inner, row + 1, 0);
    for (let i = 0; ; i++) {
      // Away from the face's edges, both rows are runs of consecutive numbers.
      if (row > 0 && i == 1 && last > 2) {
        at = Strip.write(at, left, above, last - 2);
        left += last - 2;
        above += last - 2;
        i = last - 1;
      }
      const right = Face.vertex(face, cornerCount, n, inner, row, i + 1);
      store<i32>(at, left);
      store<i32>(at, right, 4);
      store<i32>(at, above, 8);
      at += 12;
      if (i == last) break;
      const aboveRight = Face.vertex(face, cornerCount, n, inner, row + 1, i + 1);
      store<i32>(at, right);
      store<i32>(at, aboveRight, 4);
      store<i32>(at, above, 8);
      at += 12;
      left = right;
      above = aboveRight;
    }
  }
  return at;
}
