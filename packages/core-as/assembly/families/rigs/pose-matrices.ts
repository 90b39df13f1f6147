// world = the parent's world · T·R·S, and a joint's matrix = its world · its inverse bind matrix. One character is
// done at a time, so that its world matrices are still in the cache when its joints need them.

import { Header } from '../../../../math-ts/src/families/rigs/layout';
import { composeMatrices } from '../../simd/compose-matrices';
import { Product } from '../../simd/product';
import { Rig } from './rig';

export function poseMatrices(
  rig: usize,
  translations: usize,
  rotations: usize,
  scales: usize,
  first: u32,
  count: u32,
  out: usize,
  firstOut: u32,
): void {
  const nodeCount = load<u32>(rig, 4 * Header.NodeCount),
    jointCount = load<u32>(rig, 4 * Header.JointCount),
    hasSkin = load<u32>(rig, 4 * Header.Joints) != 0,
    hasRoots = load<u32>(rig, 4 * Header.Roots) != 0;
  for (let i: u32 = 0; i < count; i++) {
    // With no skin, the world matrices are the result.
    const node = nodeCount * (first + i),
      worlds = hasSkin ? Rig.part(rig, Header.Worlds) : out + 64 * nodeCount * (firstOut + i);
    composeMatrices(
      translations + 12 * node,
      3,
      rotations + 16 * node,
      4,
      scales + 12 * node,
      3,
      worlds,
      nodeCount,
    );
    walkHierarchy(
      Rig.part(rig, Header.Order),
      nodeCount,
      hasRoots ? Rig.part(rig, Header.Roots) + 64 * i : 0,
      worlds,
    );
    bindJoints(rig, worlds, out + 64 * jointCount * (firstOut + i), jointCount);
  }
}

/** Turns local matrices into world ones, in place. `root` is 0 for none. */
function walkHierarchy(order: usize, count: u32, root: usize, worlds: usize): void {
  for (const end = order + 8 * count; order < end; order += 8) {
    const own = worlds + 64 * load<u32>(order),
      parent = load<i32>(order, 4),
      above = parent >= 0 ? worlds + 64 * parent : root;
    if (above) Product.store(above, own, own);
  }
}

function bindJoints(rig: usize, worlds: usize, out: usize, count: u32): void {
  const joints = Rig.part(rig, Header.Joints),
    inverseBinds = Rig.part(rig, Header.InverseBinds);
  for (let i: u32 = 0; i < count; i++)
    Product.store(worlds + 64 * load<u32>(joints + 4 * i), inverseBinds + 64 * i, out + 64 * i);
}
