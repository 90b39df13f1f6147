// n = (p₁ − p₀) × (p₂ − p₀), made unit.

import { TAIL_BUFFER, Tail, Triples } from '../../simd/packed';
import { measurePrecisely, PreciseTriangle } from './precise-triangle';
import { areIndicesInRange, Triangles } from './triangles';

const TRIANGLES: usize = memory.data(offsetof<Triangles>(), 16);

export function faceNormals(
  positions: usize,
  vertexCount: u32,
  indices: usize,
  triangleCount: usize,
  out: usize,
): bool {
  const indicesEnd = indices + 12 * triangleCount;
  if (!areIndicesInRange(indices, indicesEnd, vertexCount)) return false;
  const whole = Tail.start(triangleCount);
  writeGroups(positions, indices, out, whole);
  if (whole < triangleCount) {
    writeGroups(positions, Triangles.group(indices + 12 * whole, indicesEnd), TAIL_BUFFER, 4);
    Tail.flush(out, 12, triangleCount);
  }
  return true;
}

function writeGroups(positions: usize, indices: usize, out: usize, count: usize): void {
  const four = changetype<Triangles>(TRIANGLES);
  for (const end = out + 12 * count; out < end; indices += 48, out += 48) {
    four.load(positions, indices, false);
    const doubtful = i32x4.bitmask(four.isTrusted) ^ 0b1111;
    Triples.store(out, four.x, four.y, four.z);
    for (let lanes = doubtful; lanes; lanes &= lanes - 1)
      writePrecisely(positions, indices + 12 * ctz(lanes), out + 12 * ctz(lanes));
  }
}

function writePrecisely(positions: usize, triangle: usize, out: usize): void {
  measurePrecisely(positions, triangle);
  const k = PreciseTriangle.sine == 0 ? 0 : 1 / PreciseTriangle.sine;
  // Adding 0 turns −0 into 0.
  store<f32>(out, f32(k * PreciseTriangle.x + 0));
  store<f32>(out, f32(k * PreciseTriangle.y + 0), 4);
  store<f32>(out, f32(k * PreciseTriangle.z + 0), 8);
}
