// Each segment enters the nearest box first, and passes over the boxes that are farther than the closest triangle
// so far. An instance's boxes are tested in its own space, and its triangles are measured in the world.

import { placeAlong } from '../../../../bvh/distances.js';
import { Inverse, matrixOf, meshOf, moveLeaf, storeInWorld } from '../../../../bvh/instance.js';
import { BvhLeaf, Header } from '../../../../bvh/layout.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Shared } from '../../layout.js';
import { Reach } from './reach.js';
import { Segment } from './segment.js';

/** A distance this little beyond the limit may still round to it. */
const SLACK: number = 2 ** -23;

/** The closest place so far. */
class Contact {
  /** Or else the most that is allowed. */
  distance: number = NaN;
  fraction: number = NaN;
  weightB: number = NaN;
  weightC: number = NaN;
  /** Its triangle's place in the input, or −1, and its lane of its leaf. */
  triangle: number = -1;
  corners: number = 0;
  instance: number = -1;

  /** Nothing can be closer than a triangle that it touches. */
  get limit(): number {
    return this.distance === 0 && this.triangle >= 0 ? -Infinity : this.distance;
  }
}

const best: Contact = /* @__PURE__ */ new Contact();
const segment: Segment = /* @__PURE__ */ new Segment();
const world: Reach = /* @__PURE__ */ new Reach();
const local: Reach = /* @__PURE__ */ new Reach();
const inverse: Inverse = /* @__PURE__ */ new Inverse();
const movedLeaf: Float32Array = /* @__PURE__ */ new Float32Array(BvhLeaf.Size);

export function closestToSegments(
  tree: Tree,
  shared: Float32Array,
  segments: Float32Array,
  maxDistances: Float32Array,
  masks: Uint32Array,
  count: number,
  distances: Float32Array,
  triangles: Int32Array,
  points: Float32Array,
  fractions: Float32Array,
  instances: Int32Array | undefined,
): void {
  const limitStep = shared[Shared.MaxDistanceStep] | 0,
    maskStep = shared[Shared.MaskStep] | 0;
  for (let i = 0; i < count; i++) {
    const limit = maxDistances[limitStep * i];
    best.distance = limit * (1 + SLACK);
    best.triangle = -1;
    if (load(segments, 6 * i, instances !== undefined) && limit >= 0)
      search(tree, masks[maskStep * i] | 0, instances !== undefined);

    const isFound = best.triangle >= 0 && Math.fround(best.distance) <= limit;
    distances[i] = isFound ? best.distance : Infinity;
    triangles[i] = isFound ? best.triangle : -1;
    fractions[i] = isFound ? best.fraction : 0;
    if (instances) instances[i] = isFound ? best.instance : -1;
    if (isFound && instances) storeInWorld(tree, best, points, 3 * i);
    else
      for (let axis = 0; axis < 3; axis++)
        points[3 * i + axis] = isFound ? placeAlong(tree, best, axis) : 0;
  }
}

/** False if it is not finite. In a scene, leaves are moved so that its first end is their origin. */
function load(segments: Float32Array, at: number, isScene: boolean): boolean {
  const { start, end } = world;
  for (let k = 0; k < 3; k++) {
    start[k] = segments[at + k];
    end[k] = segments[at + 3 + k];
  }
  segment.x = isScene ? 0 : start[0];
  segment.y = isScene ? 0 : start[1];
  segment.z = isScene ? 0 : start[2];
  segment.dx = end[0] - start[0];
  segment.dy = end[1] - start[1];
  segment.dz = end[2] - start[2];
  return Number.isFinite(segment.dx + segment.dy + segment.dz);
}

function search(tree: Tree, mask: number, isScene: boolean): void {
  world.stack.top = 0;
  for (let link = tree.words[Header.Root]; link !== 0; link = world.stack.popWithin(best.limit)) {
    if (link > 0) world.pushNearChildren(tree, link, mask, best.limit);
    else if (isScene) searchInstance(tree, ~link);
    else measureLeaf(tree.words, ~link, tree.floats, ~link, -1);
  }
}

function searchInstance(scene: Tree, instance: number): void {
  const mesh = meshOf(scene, instance),
    matrix = matrixOf(scene, instance);
  inverse.invert(scene.floats, matrix);
  inverse.mapPoint(world.start, local.start);
  inverse.mapPoint(world.end, local.end);
  for (let axis = 0; axis < 3; axis++) local.scales[axis] = inverse.leastScale(axis);
  local.stack.top = 0;
  for (let link = mesh.words[Header.Root]; link !== 0; link = local.stack.popWithin(best.limit)) {
    if (link > 0) local.pushNearChildren(mesh, link, -1, best.limit);
    else {
      moveLeaf(scene, matrix, world.start, mesh, ~link, movedLeaf);
      measureLeaf(mesh.words, ~link, movedLeaf, 0, instance);
    }
  }
}

/** The triangles' numbers are in the leaf, and their corners start at `first` in `floats`. */
function measureLeaf(
  words: Int32Array,
  leaf: number,
  floats: Float32Array,
  first: number,
  instance: number,
): void {
  for (let lane = 0; lane < 4; lane++) {
    const triangle = words[leaf + BvhLeaf.Triangles + lane];
    if (triangle < 0 || segment.isBeyond(best.distance, floats, first + lane)) continue;
    const distance = segment.distanceTo(floats, first + lane);
    if (!(distance < best.distance || (distance === best.distance && best.triangle < 0))) continue;
    best.distance = distance;
    best.fraction = segment.fraction;
    best.weightB = segment.weightB;
    best.weightC = segment.weightC;
    best.triangle = triangle;
    best.corners = leaf + lane;
    best.instance = instance;
  }
}
