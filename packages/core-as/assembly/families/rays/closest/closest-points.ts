// Each point enters the nearest box first, and forgets the boxes that are farther than the closest
// triangle so far.

import { Shared } from '../../../../../math-ts/src/families/rays/layout';
import { From, storePlace } from '../../../bvh/distances';
import { Scene } from '../../../bvh/instance';
import { Lanes } from '../../../simd/lanes';
import { Xyz } from '../../../simd/xyz';
import { AT_LEAVES, AT_NODES, Ends, FINISHED, popStacks, Walks } from '../walks';
import { Probes, searchScene } from './in-scene';
import { measureCandidates } from './measure-pair';
import { NONE, Probe } from './probe';

export function closestPoints(
  tree: usize,
  shared: usize,
  points: usize,
  maxDistances: usize,
  masks: usize,
  count: u32,
  distances: usize,
  triangles: usize,
  closest: usize,
  instances: usize,
): void {
  const limitStep = 4 * u32(load<f32>(shared, 4 * Shared.FarStep)),
    maskStep = 4 * u32(load<f32>(shared, 4 * Shared.MaskStep));
  if (Scene.is(tree)) {
    for (let i: u32 = 0, probe = Probes.world; i < count; i++) {
      const canFind = probe.aim(points + 12 * i, load<f32>(maxDistances + limitStep * i)),
        instance = canFind ? searchScene(tree, load<i32>(masks + maskStep * i)) : -1,
        isFound = storeVerdict(probe, i, distances, triangles, closest);
      if (isFound)
        storePlace(
          closest + 12 * i,
          probe.corners,
          probe.weightB,
          probe.weightC,
          Scene.matrix(tree, instance),
        );
      store<i32>(instances + 4 * i, isFound ? instance : -1);
    }
    return;
  }
  Walks.begin(tree, count);
  while (!Walks.areOver) {
    startProbes(points, maxDistances, limitStep);
    popStacks();
    testBoxes();
    testTriangles();
    storeClosest(distances, triangles, closest);
  }
}

function startProbes(points: usize, maxDistances: usize, limitStep: u32): void {
  for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
    const probe = load<Probe>(place);
    if (!Walks.restart(probe)) continue;
    const i = probe.number;
    if (!probe.aim(points + 12 * i, load<f32>(maxDistances + limitStep * i))) probe.stop();
  }
}

function testBoxes(): void {
  for (let place = AT_NODES, end = Ends.atNodes; place < end; place += 4) {
    const probe = load<Probe>(place);
    const x = From.toSlab(probe.pointAt, probe.at, 0),
      y = From.toSlab(probe.pointAt, probe.at, 1),
      z = From.toSlab(probe.pointAt, probe.at, 2);
    probe.pushWithinReach(Lanes.dot(x, y, z, x, y, z), probe.isPassedOver);
  }
}

function testTriangles(): void {
  for (let place = AT_LEAVES, end = screenTriangles(); place < end; place += 4) {
    const probe = load<Probe>(place),
      before = probe.squared;
    measureCandidates(probe, probe.candidates);
    if (probe.squared < before) probe.dropBeyond(probe.reachSquared);
  }
}

/** Keeps in `AT_LEAVES` only the probes that have a triangle within reach, and returns where they end. */
function screenTriangles(): usize {
  let kept = AT_LEAVES;
  for (let place = AT_LEAVES, end = Ends.atLeaves; place < end; place += 4) {
    const probe = load<Probe>(place);
    kept = Walks.enqueue(kept, probe, (probe.candidates = probe.screenLeaf()) != 0);
  }
  return kept;
}

function storeClosest(distances: usize, triangles: usize, closest: usize): void {
  for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
    const probe = load<Probe>(place),
      i = probe.number;
    if (storeVerdict(probe, i, distances, triangles, closest))
      storePlace(closest + 12 * i, probe.corners, probe.weightB, probe.weightC, 0);
  }
}

/** Stores point i's distance and triangle, and zeros for its place. Returns whether it has one. */
function storeVerdict(
  probe: Probe,
  i: u32,
  distances: usize,
  triangles: usize,
  closest: usize,
): bool {
  const distance = f32(sqrt(probe.squared)),
    isFound = probe.triangle != NONE && distance <= probe.maxDistance;
  store<f32>(distances + 4 * i, isFound ? distance : Infinity);
  store<u32>(triangles + 4 * i, isFound ? probe.triangle : NONE);
  Xyz.store(closest + 12 * i, Lanes.zero());
  return isFound;
}
