// Clips a triangle by planes, one after another and in doubles (Sutherland and Hodgman 1974).

import { Corner } from '../../../../../math-ts/src/bvh/layout';

/** Planes give way by this share of a height's terms, which is more than clipping rounds: 2⁻⁴⁶. So a flat box cuts. */
const GIVE: f64 = 1.4210854715202004e-14;

/** Two polygons. A corner is the weights of the triangle's corners b and c. Rounding aside, there are at most nine. */
const POLYGON_BYTES: usize = 16 * 32;
const POLYGONS: usize = memory.data(2 * i32(POLYGON_BYTES), 16);

/** `corners` is one lane of a leaf. `sides` picks among planes of four doubles that are `stride` bytes apart. */
export function survivesClipping(corners: usize, planes: usize, stride: usize, sides: i32): bool {
  let polygon = POLYGONS,
    end = polygon + 48;
  v128.store(polygon, f64x2(0, 0));
  v128.store(polygon, f64x2(1, 0), 16);
  v128.store(polygon, f64x2(0, 1), 32);
  for (; sides; sides &= sides - 1) {
    const plane = planes + stride * ctz(sides);
    const a = Height.of(plane, corners + 4 * Corner.Ax),
      b = Height.of(plane, corners + 4 * Corner.Bx),
      c = Height.of(plane, corners + 4 * Corner.Cx);
    if ((i32(a >= 0) & i32(b >= 0) & i32(c >= 0)) != 0) continue;
    const clipped = polygon == POLYGONS ? POLYGONS + POLYGON_BYTES : POLYGONS;
    end = clip(polygon, end, clipped, a + GIVE * (abs(a) + abs(b) + abs(c)), b - a, c - a);
    if (end == clipped) return false;
    polygon = clipped;
  }
  return true;
}

class Height {
  /** Rounded up by more than it can be wrong. */
  @inline static of(plane: usize, corner: usize): f64 {
    const x = load<f64>(plane) * load<f32>(corner),
      y = load<f64>(plane, 8) * load<f32>(corner, 4 * Corner.Ay),
      z = load<f64>(plane, 16) * load<f32>(corner, 4 * Corner.Az);
    return x + y + z + load<f64>(plane, 24) + GIVE * (abs(x) + abs(y) + abs(z));
  }
}

/** Writes the part of a polygon where `base + perB·v + perC·w` ≥ 0, and returns where that ends. */
function clip(start: usize, end: usize, to: usize, base: f64, perB: f64, perC: f64): usize {
  let last = v128.load(end - 16),
    before = base + perB * load<f64>(end - 16) + perC * load<f64>(end - 8);
  for (let at = start; at < end; at += 16) {
    const corner = v128.load(at),
      height = base + perB * load<f64>(at) + perC * load<f64>(at, 8),
      share = f64x2.splat(before / (before - height));
    // Both are stored and only some kept, since which cannot be predicted.
    v128.store(to, f64x2.add(last, f64x2.mul(share, f64x2.sub(corner, last))));
    to += 16 * usize(before >= 0 != height >= 0);
    v128.store(to, corner);
    to += 16 * usize(height >= 0);
    last = corner;
    before = height;
  }
  return to;
}
