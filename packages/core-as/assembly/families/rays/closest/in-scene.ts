// A matrix that stretches or shears changes which place is closest, so an instance's triangles are measured in the
// world. Its boxes are tested in its own space, with scales that never overstate a distance.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { Inverse, moveLeaf, Scene } from '../../../bvh/instance';
import { Lanes, ONE } from '../../../simd/lanes';
import { Walks } from '../walks';
import { From } from './distances';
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
    moveLeaf(matrix, changetype<usize>(probe) + offsetof<Probe>('point'), leaf, MOVED_LEAF);
    centred.corners = 0;
    measureCandidates(centred, From.candidates(centred));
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
    const x = f32x4.mul(From.toSlab(probe, 0), probe.scaleAlong(0)),
      y = f32x4.mul(From.toSlab(probe, 1), probe.scaleAlong(1)),
      z = f32x4.mul(From.toSlab(probe, 2), probe.scaleAlong(2));
    probe.pushWithinReach(Lanes.dot(x, y, z, x, y, z), probe.isMaskedOut(mask));
  }
  return link;
}

export function storePlaceInScene(scene: usize, instance: u32, to: usize): void {
  const probe = Probes.world,
    x = probe.placeAlong(0),
    y = probe.placeAlong(1),
    z = probe.placeAlong(2);
  for (let axis: usize = 0, row = Scene.matrix(scene, instance); axis < 3; axis++, row += 4) {
    const moved = load<f32>(row) * x + load<f32>(row, 16) * y + load<f32>(row, 32) * z;
    store<f32>(to + 4 * axis, f32(moved + load<f32>(row, 48)));
  }
}
