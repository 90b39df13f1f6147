import { Header, Member } from '../../../../bvh/layout.js';
import type { Tree } from '../../../../bvh/tree.js';

export function areMembersValid({ words }: Tree): boolean {
  const triangleCount = words[Header.TriangleCount],
    vertexCount = words[Header.VertexCount],
    seen = words[Header.Root];
  words.fill(0, seen, seen + Math.ceil(triangleCount / 32));
  for (let i = 0, at = Header.Size; i < triangleCount; i++, at += Member.Size) {
    for (let k = 0; k < 3; k++)
      if (words[at + Member.Vertices + k] >>> 0 >= vertexCount) return false;
    const triangle = words[at + Member.Triangle];
    if (triangle >>> 0 >= triangleCount || words[seen + (triangle >> 5)] & (1 << triangle))
      return false;
    words[seen + (triangle >> 5)] |= 1 << triangle;
  }
  return true;
}
