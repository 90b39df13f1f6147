// An instance's box in the world: its mesh's centre goes through the matrix, and its extent through the sizes of
// the matrix's entries (Arvo 1990).

import { SceneMesh } from '../../../../../math-ts/src/bvh/layout';
import { Lanes } from '../../../simd/lanes';

/** More than the rounding of adding the translation, as a share of it: 2⁻²¹. */
const ROUNDING: usize = memory.data<f32>([4.76837158e-7]);

/** A determinant below this share of its terms is their rounding: 2⁻⁴⁸. */
const SINGULAR: f64 = 3.552713678800501e-15;

/** The fourth lanes come from the matrix's bottom row, and so are finite only if it is. */
export class InstanceBox {
  @inline static centre(m: usize, entry: usize): v128 {
    return Lanes.affine(
      v128.load(m),
      v128.load(m, 16),
      v128.load(m, 32),
      v128.load(m, 48),
      Lanes.splat(entry, SceneMesh.Centre),
      Lanes.splat(entry, SceneMesh.Centre + 1),
      Lanes.splat(entry, SceneMesh.Centre + 2),
    );
  }

  @inline static extent(m: usize, entry: usize): v128 {
    return Lanes.affine(
      Lanes.abs(v128.load(m)),
      Lanes.abs(v128.load(m, 16)),
      Lanes.abs(v128.load(m, 32)),
      f32x4.mul(Lanes.abs(v128.load(m, 48)), Lanes.splat(ROUNDING)),
      Lanes.splat(entry, SceneMesh.Extent),
      Lanes.splat(entry, SceneMesh.Extent + 1),
      Lanes.splat(entry, SceneMesh.Extent + 2),
    );
  }

  @inline static isFinite(low: v128, high: v128): bool {
    return i32x4.all_true(f32x4.eq(f32x4.sub(low, low), f32x4.sub(high, high)));
  }

  @inline static isInvertible(m: usize): bool {
    // prettier-ignore
    const bx: f64 = load<f32>(m, 16), by: f64 = load<f32>(m, 20), bz: f64 = load<f32>(m, 24),
      cx: f64 = load<f32>(m, 32), cy: f64 = load<f32>(m, 36), cz: f64 = load<f32>(m, 40);
    // Products of two floats are exact, so each of these is rounded twice at most.
    const x = load<f32>(m) * (by * cz - bz * cy),
      y = load<f32>(m, 4) * (bz * cx - bx * cz),
      z = load<f32>(m, 8) * (bx * cy - by * cx);
    return abs(x + y + z) > SINGULAR * (abs(x) + abs(y) + abs(z));
  }
}
