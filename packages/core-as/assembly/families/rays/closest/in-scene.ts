// A matrix that stretches or shears changes which place is closest, so an instance's triangles are measured in the
// world. Its boxes are tested in its own space, with scales that never overstate a distance.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { From } from '../../../bvh/distances';
import { Inverse, moveLeaf, Scene } from '../../../bvh/instance';
import { Lanes, ONE } from '../../../simd/lanes';
import { Walks } from '../walks';
import { measureCandidates } from './measure-pair';
import { NONE, Probe } from './probe';

const MOVED_LEAF: usize = memory.data(4 * BvhLeaf.Size, 16);

export class Probes {
  /** The record of the point that {@link searchScene} takes. */
  @inline static get world(): Probe {
    return changetype<Probe>(Walks.record(0));
  }

  /** The point in an instance's space, for its boxes. */
  @inline static get local(): Probe {
    return changetype<Probe>(Walks.record(1));
  }

  /** The point as the origin, for a leaf that has been moved. */
  @inline static get centred(): Probe {
    return changetype<Probe>(Walks.record(2));
  }
}

/** Returns the instance of the closest place, if there is one. */
export function searchScene(scene: usize, mask: i32): i32 {
  const probe = Probes.world,
    centred = Probes.centred;
  probe.scales = Lanes.splat(ONE);
  centred.point = Lanes.zero();
  centred.at = MOVED_LEAF;
  centred.triangle = NONE;
  centred.shrinkTo(probe.squared);
  let closest = -1;
  probe.beginAt(scene);
  for (let link = nextLeaf(probe, mask); link != 0; link = nextLeaf(probe, mask)) {
    if (!searchInstance(scene, ~link)) continue;
    closest = ~link;
    probe.shrinkTo(centred.squared);
    probe.dropBeyond(probe.reachSquared);
    probe.weightB = centred.weightB;
    probe.weightC = centred.weightC;
    probe.triangle = centred.triangle;
  }
  return closest;
}

/** Returns whether it has a closer place. */
function searchInstance(scene: usize, instance: u32): bool {
  const probe = Probes.world,
    local = Probes.local,
    centred = Probes.centred;
  const mesh = Scene.mesh(scene, instance),
    matrix = Scene.matrix(scene, instance);
  Inverse.invert(matrix);
  local.point = Inverse.mapPoint(probe.point);
  local.scales = Inverse.leastScales();
  local.reachSquared = centred.reachSquared;
  let isCloser = false;
  local.beginAt(mesh);
  for (let link = nextLeaf(local, -1); link != 0; link = nextLeaf(local, -1)) {
    const leaf = mesh + 4 * ~link;
    moveLeaf(matrix, probe.pointAt, leaf, MOVED_LEAF);
    centred.corners = 0;
    measureCandidates(centred, centred.screenLeaf());
    if (centred.corners == 0) continue;
    isCloser = true;
    probe.corners = leaf + (centred.corners - MOVED_LEAF);
    local.dropBeyond((local.reachSquared = centred.reachSquared));
  }
  return isCloser;
}

/** The link to the next leaf or instance whose box is within reach, from the nearest on, or 0 after the last. */
function nextLeaf(probe: Probe, mask: i32): i32 {
  let link = probe.pop();
  for (; link > 0; link = probe.pop()) {
    probe.at = probe.tree + 4 * link;
    probe.pushWithinReach(
      From.toBoxes(probe.pointAt, probe.scalesAt, probe.at),
      probe.isMaskedOut(mask),
    );
  }
  return link;
}
