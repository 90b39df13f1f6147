// n = (p₁ − p₀) × (p₂ − p₀), made unit.

import { Triples } from './simd/packed';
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
  const four = changetype<Triangles>(TRIANGLES);
  for (const end = out + 12 * triangleCount; out < end; indices += 48, out += 48) {
    four.load(positions, Triangles.group(indices, indicesEnd), scale, false);
    Triples.store(out, end, four.x, four.y, four.z);
  }
  return true;
}
