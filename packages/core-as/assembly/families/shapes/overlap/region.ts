// Lists the triangles that touch a solid. A box that lies wholly inside it is taken with no further test.
//
// The compiler makes a copy of these functions for each kind of `Region`. Where `sides` has a bit for each side of
// the solid that may cut a node or a leaf, a region has:
//
//   classify(node, sides)          a `Verdict` on the node's four boxes
//   touching(leaf, sides)          a bit for each of the leaf's triangles that it touches
//   walkInstance(matrix, mesh)     calls `walkMesh` with the same solid, for the tree of an instance

import { BvhNode, Header } from '../../../../../math-ts/src/bvh/layout';
import { Planes } from '../../../../../math-ts/src/families/shapes/layout';
import { Scene } from '../../../bvh/instance';
import { Lanes } from '../../../simd/lanes';
import { Found } from './found';

/** Three sets of bits in one word. */
export class Verdict {
  /** @param sides - Those that may cut a box that is neither outside nor inside. */
  @inline static of(isOutside: v128, isInside: v128, sides: i32): i32 {
    return i32x4.bitmask(isOutside) | (i32x4.bitmask(isInside) << 4) | (sides << 8);
  }

  @inline static lanesTouched(verdict: i32): i32 {
    return ~verdict & 0b1111;
  }

  @inline static isInside(verdict: i32, lane: i32): bool {
    return ((verdict >> (4 + lane)) & 1) != 0;
  }

  @inline static sides(verdict: i32): i32 {
    return verdict >> 8;
  }
}

/** Returns how many triangles it listed. */
export function listTouching<Region>(region: Region, tree: usize, mask: i32): u32 {
  Found.words = 0;
  Found.instance = -1;
  if (Scene.is(tree))
    walkScene<Region>(region, tree, Scene.array(tree, Header.Root), Planes.All, mask);
  else walkMesh<Region>(region, tree);
  return Found.words >> u32(Scene.is(tree));
}

/** With no sides, the node is wholly inside. */
function walkScene<Region>(region: Region, scene: usize, node: usize, sides: i32, mask: i32): void {
  const verdict = sides
      ? region.classify(node, sides)
      : Verdict.of(Lanes.zero(), i32x4.splat(-1), 0),
    wanted = v128.and(v128.load(node, 4 * BvhNode.Masks), i32x4.splat(mask));
  let lanes = Verdict.lanesTouched(verdict) & ~i32x4.bitmask(i32x4.eq(wanted, Lanes.zero()));
  for (; lanes; lanes &= lanes - 1) {
    const link = load<i32>(node + 4 * ctz(lanes), 4 * BvhNode.Links),
      isInside = Verdict.isInside(verdict, ctz(lanes));
    if (link > 0) {
      walkScene<Region>(
        region,
        scene,
        scene + 4 * link,
        isInside ? 0 : Verdict.sides(verdict),
        mask,
      );
      continue;
    }
    const mesh = Scene.mesh(scene, (Found.instance = ~link));
    if (isInside) Found.addSubtree(mesh, Scene.array(mesh, Header.Root));
    else region.walkInstance(Scene.matrix(scene, ~link), mesh);
  }
}

export function walkMesh<Region>(region: Region, mesh: usize): void {
  walkNode<Region>(region, mesh, Scene.array(mesh, Header.Root), Planes.All);
}

/** A mesh's masks are not asked, since they pass over the repeats of a point, and those touch as well. */
function walkNode<Region>(region: Region, mesh: usize, node: usize, sides: i32): void {
  const verdict = region.classify(node, sides),
    filled = i32x4.bitmask(f32x4.le(v128.load(node), v128.load(node, 16)));
  for (let lanes = Verdict.lanesTouched(verdict) & filled; lanes; lanes &= lanes - 1) {
    const link = load<i32>(node + 4 * ctz(lanes), 4 * BvhNode.Links),
      isInside = Verdict.isInside(verdict, ctz(lanes));
    if (link < 0) {
      const leaf = mesh + 4 * ~link;
      Found.addLanes(leaf, isInside ? 0b1111 : region.touching(leaf, Verdict.sides(verdict)));
    } else if (isInside) Found.addSubtree(mesh, mesh + 4 * link);
    else walkNode<Region>(region, mesh, mesh + 4 * link, Verdict.sides(verdict));
  }
}
