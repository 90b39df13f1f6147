// Each segment enters the nearest box first, and forgets the boxes that are farther than the closest triangle so
// far. An instance's boxes are tested in its own space, and its triangles are measured in the world.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { Shared } from '../../../../../math-ts/src/families/shapes/layout';
import { storePlace } from '../../../bvh/distances';
import { Inverse, moveLeaf, Scene } from '../../../bvh/instance';
import { RECORD_BYTES } from '../../../bvh/walk';
import { Lanes, ONE } from '../../../simd/lanes';
import { Xyz } from '../../../simd/xyz';
import { Reach } from './reach';
import { Segment } from './segment';

/** A distance this little beyond the limit may still round to it: 2⁻²³. */
const SLACK: f64 = 1.1920928955078125e-7;

const WORLD: usize = memory.data(i32(RECORD_BYTES), 16);
const LOCAL: usize = memory.data(i32(RECORD_BYTES), 16);
const MOVED_LEAF: usize = memory.data(4 * BvhLeaf.Size, 16);
const ORIGIN: usize = memory.data(16, 16);
const BOUNDS: usize = memory.data(16, 16);

/** The closest place so far. */
class Best {
  /** Or else the most that is allowed. */
  static distance: f64 = 0;
  static fraction: f64 = 0;
  static weightB: f64 = 0;
  static weightC: f64 = 0;
  /** Its triangle's place in the input, or −1, and its lane of its leaf. */
  static triangle: i32 = -1;
  static corners: usize = 0;
  static instance: i32 = -1;
}

export function closestToSegments(
  tree: usize,
  shared: usize,
  segments: usize,
  maxDistances: usize,
  masks: usize,
  count: u32,
  distances: usize,
  triangles: usize,
  points: usize,
  fractions: usize,
  instances: usize,
): void {
  const limitStep = 4 * u32(load<f32>(shared, 4 * Shared.MaxDistanceStep)),
    maskStep = 4 * u32(load<f32>(shared, 4 * Shared.MaskStep));
  for (let i: u32 = 0; i < count; i++) {
    const limit = load<f32>(maxDistances + limitStep * i);
    Best.distance = limit * (1 + SLACK);
    Best.triangle = -1;
    if (limit >= 0) search(tree, segments + 24 * i, load<i32>(masks + maskStep * i));

    const isFound = Best.triangle >= 0 && f32(Best.distance) <= limit;
    store<f32>(distances + 4 * i, isFound ? f32(Best.distance) : Infinity);
    store<i32>(triangles + 4 * i, isFound ? Best.triangle : -1);
    store<f32>(fractions + 4 * i, isFound ? f32(Best.fraction) : 0);
    if (instances) store<i32>(instances + 4 * i, isFound ? Best.instance : -1);
    if (isFound) {
      const matrix = instances ? Scene.matrix(tree, Best.instance) : 0;
      storePlace(points + 12 * i, Best.corners, Best.weightB, Best.weightC, matrix);
    } else Xyz.store(points + 12 * i, Lanes.zero());
  }
}

function search(tree: usize, segment: usize, mask: i32): void {
  const world = changetype<Reach>(WORLD);
  const dx = f64(load<f32>(segment, 12)) - load<f32>(segment),
    dy = f64(load<f32>(segment, 16)) - load<f32>(segment, 4),
    dz = f64(load<f32>(segment, 20)) - load<f32>(segment, 8);
  if (!isFinite(dx + dy + dz)) return;
  Segment.setWay(dx, dy, dz);
  world.aim(v128.load(segment), v128.load(segment, 12), Lanes.splat(ONE));
  world.shrinkTo(Best.distance);
  world.beginAt(tree);
  for (let link = world.nextLeaf(mask); link != 0; link = world.nextLeaf(mask)) {
    const leaf = tree + 4 * ~link;
    if (Scene.is(tree) ? searchInstance(tree, ~link, segment) : measureLeaf(segment, leaf, leaf))
      narrow(world);
  }
}

/** Returns whether it has a closer place. */
function searchInstance(scene: usize, instance: i32, segment: usize): bool {
  const local = changetype<Reach>(LOCAL),
    mesh = Scene.mesh(scene, instance),
    matrix = Scene.matrix(scene, instance);
  Inverse.invert(matrix);
  local.aim(
    Inverse.mapPoint(v128.load(segment)),
    Inverse.mapPoint(v128.load(segment, 12)),
    Inverse.leastScales(),
  );
  local.shrinkTo(Best.distance);
  local.beginAt(mesh);
  let isCloser = false;
  for (let link = local.nextLeaf(-1); link != 0; link = local.nextLeaf(-1)) {
    const leaf = mesh + 4 * ~link;
    moveLeaf(matrix, segment, leaf, MOVED_LEAF);
    if (!measureLeaf(ORIGIN, MOVED_LEAF, leaf)) continue;
    isCloser = true;
    Best.instance = instance;
    narrow(local);
  }
  return isCloser;
}

/** Nothing can be closer than a triangle that it touches. */
function narrow(reach: Reach): void {
  reach.shrinkTo(Best.distance);
  if (Best.distance == 0) reach.stop();
  else reach.dropBeyond(reach.limitSquared);
}

/** `moved` is the leaf as it lies in the world. Returns whether it has a closer place. */
function measureLeaf(start: usize, moved: usize, leaf: usize): bool {
  const world = changetype<Reach>(WORLD);
  let isCloser = false;
  for (let lanes = world.screen(start, moved, BOUNDS); lanes; lanes &= lanes - 1) {
    const lane: usize = 4 * ctz(lanes);
    if (load<f32>(BOUNDS + lane) > world.limit) continue;
    const distance = Segment.distanceTo(start, moved + lane);
    if (!(distance < Best.distance || (distance == Best.distance && Best.triangle < 0))) continue;
    isCloser = true;
    world.shrinkTo((Best.distance = distance));
    Best.fraction = Segment.fraction;
    Best.weightB = Segment.weightB;
    Best.weightC = Segment.weightC;
    Best.triangle = load<i32>(leaf + lane, 4 * BvhLeaf.Triangles);
    Best.corners = leaf + lane;
  }
  return isCloser;
}
