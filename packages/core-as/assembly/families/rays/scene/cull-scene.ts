// A box is out of view if its corner that lies farthest along a plane's normal is behind that plane. If the
// opposite corner is in front of all six, nothing inside the box needs testing.
//
// Instances are found in the tree's order. They are marked in a set of bits, which then lists them in their own.

import { BvhNode, Header, SceneHeader } from '../../../../../math-ts/src/bvh/layout';
import { SceneView } from '../../../../../math-ts/src/families/rays/layout';
import { Scene } from '../../../bvh/instance';
import { Lanes } from '../../../simd/lanes';
import { Keys } from '../../../sorting/keys';
import { InstanceBox } from './instance-box';

let scene: usize = 0;
let marks: usize = 0;
let planes: usize = 0;
let mask: i32 = 0;

export function listVisible(tree: usize, view: usize, wanted: i32): u32 {
  scene = tree;
  marks = Scene.array(scene, SceneHeader.Marks);
  planes = view + 4 * SceneView.Planes;
  mask = wanted;
  markCut(Scene.array(scene, Header.Root));
  return listMarked();
}

/** For a node that a plane may cut. */
function markCut(node: usize): void {
  let isOutside = Lanes.zero(),
    isCut = Lanes.zero();
  for (let plane = planes; plane < planes + 96; plane += 16) {
    // Where the farthest corner's coordinates are. The nearest corner has the others.
    const x = node + 16 * usize(load<i32>(plane) >= 0),
      y = node + 32 + 16 * usize(load<i32>(plane, 4) >= 0),
      z = node + 64 + 16 * usize(load<i32>(plane, 8) >= 0);
    isOutside = v128.or(isOutside, Child.isBehind(plane, x, y, z));
    isCut = v128.or(isCut, Child.isBehind(plane, x ^ 16, y ^ 16, z ^ 16));
  }
  const cut = i32x4.bitmask(isCut);
  for (let lanes = Child.wanted(node) & ~i32x4.bitmask(isOutside); lanes; lanes &= lanes - 1) {
    const link = load<i32>(node + 4 * ctz(lanes), 4 * BvhNode.Links);
    if (link < 0) Child.mark(~link);
    else if (cut & lanes & -lanes) markCut(scene + 4 * link);
    else markInside(scene + 4 * link);
  }
}

function markInside(node: usize): void {
  for (let lanes = Child.wanted(node); lanes; lanes &= lanes - 1) {
    const link = load<i32>(node + 4 * ctz(lanes), 4 * BvhNode.Links);
    if (link < 0) Child.mark(~link);
    else markInside(scene + 4 * link);
  }
}

class Child {
  /** A bit for each lane that the mask lets in. */
  @inline static wanted(node: usize): i32 {
    const shared = v128.and(v128.load(node, 4 * BvhNode.Masks), i32x4.splat(mask));
    return i32x4.bitmask(i32x4.eq(shared, Lanes.zero())) ^ 0b1111;
  }

  @inline static isBehind(plane: usize, x: usize, y: usize, z: usize): v128 {
    const a = Lanes.splat(plane, 0),
      b = Lanes.splat(plane, 1),
      c = Lanes.splat(plane, 2),
      d = Lanes.splat(plane, 3);
    return f32x4.lt(
      Lanes.affine(a, b, c, d, v128.load(x), v128.load(y), v128.load(z)),
      Lanes.zero(),
    );
  }

  @inline static mark(instance: u32): void {
    const word = marks + 4 * (instance >> 5);
    store<u32>(word, load<u32>(word) | (1 << instance));
  }
}

/** A cache line of marks at a time. It clears them as it goes. */
function listMarked(): u32 {
  const visible = Scene.array(scene, SceneHeader.Visible);
  let to = visible;
  for (let line = marks, end = Scene.array(scene, Header.Root); line < end; line += 64) {
    let emptyBytes: u64 = 0;
    for (let i: usize = 0; i < 64; i += 16)
      emptyBytes |= u64(i8x16.bitmask(i8x16.eq(v128.load(line + i), Lanes.zero()))) << i;
    for (let bytes = ~emptyBytes; bytes; bytes &= bytes - 1) {
      const byte = line + usize(ctz(bytes));
      for (let bits = u32(load<u8>(byte)); bits; bits &= bits - 1, to += 4)
        store<u32>(to, 8 * u32(byte - marks) + ctz(bits));
      store<u8>(byte, 0);
    }
  }
  return u32(to - visible) / 4;
}

export function visibleKeys(tree: usize, view: usize, count: u32): void {
  const visible = Scene.array(tree, SceneHeader.Visible),
    keys = Scene.array(tree, SceneHeader.Keys);
  for (let i: u32 = 0; i < count; i++) {
    const instance = load<u32>(visible + 4 * i),
      centre = InstanceBox.centre(Scene.matrix(tree, instance), Scene.meshEntry(tree, instance));
    const key = Keys.of(view + 4 * SceneView.Depth, centre, Lanes.allY(centre), Lanes.allZ(centre));
    v128.store32_lane(keys + 4 * i, key, 0);
  }
}
