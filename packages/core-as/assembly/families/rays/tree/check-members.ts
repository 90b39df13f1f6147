import { Header, Member } from '../../../../../math-ts/src/bvh/layout';

export function areMembersValid(tree: usize): bool {
  const triangleCount = load<u32>(tree, 4 * Header.TriangleCount),
    members = tree + 4 * Header.Size,
    end = members + 4 * Member.Size * triangleCount;
  const counts = i32x4.replace_lane(
    v128.load32_splat(tree, 4 * Header.VertexCount),
    3,
    triangleCount,
  );
  // A byte for each triangle, since neighbours' bits in one word would wait for each other.
  const seen = tree + 4 * load<u32>(tree, 4 * Header.Root);
  memory.fill(seen, 0, triangleCount);
  for (let member = members; member < end; member += 4 * Member.Size) {
    if (v128.any_true(i32x4.ge_u(v128.load(member), counts))) return false;
    const mark = seen + load<u32>(member, 4 * Member.Triangle);
    if (load<u8>(mark)) return false;
    store<u8>(mark, 1);
  }
  return true;
}
