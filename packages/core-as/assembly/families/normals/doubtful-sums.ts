// Where a vertex's sum is far smaller than its terms, f32 has left mostly rounding. Such a vertex is
// summed again in doubles.

import { Weighting } from '../../../../math-ts/src/families/normals/layout';
import { Lanes } from '../../simd/lanes';
import { Quadruples } from '../../simd/packed';
import { measurePrecisely, PreciseTriangle } from './precise-triangle';

/** A sum is in doubt below this share of its terms: 2⁻⁷. */
const DOUBTFUL: usize = memory.data<f32>([0.0078125]);
/** In doubles, a sum below this share of its weights is what rounding left of normals that cancel: 2⁻²⁰. */
const CANCELLED: f64 = 9.5367431640625e-7;

/** Four floats for each vertex come first in the scratch, and then one of these for each. */
@unmanaged
class PreciseSum {
  x!: f64;
  y!: f64;
  z!: f64;
  weights!: f64;

  @inline static of(precise: usize, vertex: u32): PreciseSum {
    return changetype<PreciseSum>(precise + vertex * offsetof<PreciseSum>());
  }
}

/** A sum's last lane, which is never negative otherwise, is −1 while its vertex is in doubt. */
class Mark {
  @inline static set(sums: usize, vertex: u32): void {
    store<f32>(sums + 16 * vertex, -1, 12);
  }

  @inline static isSet(sums: usize, vertex: u32): bool {
    return load<f32>(sums + 16 * vertex, 12) < 0;
  }
}

export function redoDoubtfulSums(
  positions: usize,
  vertexCount: u32,
  indices: usize,
  end: usize,
  weighting: Weighting,
  sums: usize,
): void {
  const precise = sums + 16 * vertexCount;
  if (!markDoubtful(sums, precise, vertexCount)) return;
  for (; indices < end; indices += 12) {
    const a = Mark.isSet(sums, load<u32>(indices)),
      b = Mark.isSet(sums, load<u32>(indices, 4)),
      c = Mark.isSet(sums, load<u32>(indices, 8));
    if (a || b || c) addTriangle(positions, indices, weighting, sums, precise);
  }
  for (let vertex: u32 = 0; vertex < vertexCount; vertex++)
    if (Mark.isSet(sums, vertex)) storeUnit(PreciseSum.of(precise, vertex), sums + 16 * vertex);
}

/** False if there is none. */
function markDoubtful(sums: usize, precise: usize, vertexCount: u32): bool {
  let isAny = false;
  for (let first: u32 = 0; first < vertexCount; first += 4) {
    const at = sums + 16 * first;
    const length = f32x4.add(
      f32x4.add(Lanes.abs(Quadruples.x(at)), Lanes.abs(Quadruples.y(at))),
      Lanes.abs(Quadruples.z(at)),
    );
    // A difference, so that an overflow gives NaN.
    const margin = f32x4.sub(length, f32x4.mul(Quadruples.w(at), Lanes.splat(DOUBTFUL)));
    const doubtful = i32x4.bitmask(f32x4.ge(margin, Lanes.zero())) ^ 0b1111;
    for (let lanes = doubtful; lanes; lanes &= lanes - 1) {
      const vertex = first + ctz(lanes);
      if (vertex >= vertexCount) break;
      const sum = PreciseSum.of(precise, vertex);
      sum.x = sum.y = sum.z = sum.weights = 0;
      Mark.set(sums, vertex);
      isAny = true;
    }
  }
  return isAny;
}

function addTriangle(
  positions: usize,
  triangle: usize,
  weighting: Weighting,
  sums: usize,
  precise: usize,
): void {
  measurePrecisely(positions, triangle);
  const sine = PreciseTriangle.sine;
  if (sine == 0) return;
  for (let corner: usize = 0; corner < 3; corner++) {
    const vertex = load<u32>(triangle + 4 * corner);
    if (!Mark.isSet(sums, vertex)) continue;
    let weight = weighting == Weighting.Area ? sine : 1;
    if (weighting == Weighting.Angle) weight = Math.atan2(sine, PreciseTriangle.cosine(corner));
    const sum = PreciseSum.of(precise, vertex),
      k = weight / sine;
    sum.x += k * PreciseTriangle.x;
    sum.y += k * PreciseTriangle.y;
    sum.z += k * PreciseTriangle.z;
    sum.weights += weight;
  }
}

/** In the order z x y, as the other sums are. */
function storeUnit(sum: PreciseSum, at: usize): void {
  const length = sqrt(sum.x * sum.x + sum.y * sum.y + sum.z * sum.z);
  const k = length <= CANCELLED * sum.weights ? 0 : 1 / length;
  // Adding 0 turns −0 into 0.
  store<f32>(at, f32(k * sum.z + 0));
  store<f32>(at, f32(k * sum.x + 0), 4);
  store<f32>(at, f32(k * sum.y + 0), 8);
}
