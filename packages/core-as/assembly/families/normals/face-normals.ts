// n = (p₁ − p₀) × (p₂ − p₀), made unit.

import { TAIL_BUFFER, Tail, Triples } from '../../simd/packed';
import { areIndicesInRange, edgeScale, Triangles } from './triangles';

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
  const scale = edgeScale(positions, vertexCount);
  const whole = Tail.start(triangleCount);
  writeGroups(positions, indices, scale, out, whole);
  if (whole < triangleCount) {
    writeGroups(
      positions,
      Triangles.group(indices + 12 * whole, indicesEnd),
      scale,
      TAIL_BUFFER,
      4,
    );
    Tail.flush(out, 12, triangleCount);
  }
  return true;
}

function writeGroups(
  positions: usize,
  indices: usize,
  scale: v128,
  out: usize,
  count: usize,
): void {
  const four = changetype<Triangles>(TRIANGLES);
  for (const end = out + 12 * count; out < end; indices += 48, out += 48) {
    four.load(positions, indices, scale, false);
    Triples.store(out, four.x, four.y, four.z);
  }
}
