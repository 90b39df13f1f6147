// Each point enters the nearest box first, and passes over the boxes that are farther than the closest
// triangle so far.

import { placeAlong } from '../../../../bvh/distances.js';
import { storeInWorld } from '../../../../bvh/instance.js';
import { Header } from '../../../../bvh/layout.js';
import { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Shared } from '../../layout.js';
import { searchScene } from './in-scene.js';
import { Probe, SLACK } from './probe.js';
import { pushNearChildren, testTriangles } from './steps.js';

const probe: Probe = /* @__PURE__ */ new Probe();
const stack: Stack = /* @__PURE__ */ new Stack();

export function closestPoints(
  tree: Tree,
  shared: Float32Array,
  points: Float32Array,
  maxDistances: Float32Array,
  masks: Uint32Array,
  count: number,
  distances: Float32Array,
  triangles: Int32Array,
  closest: Float32Array,
  instances: Int32Array | undefined,
): void {
  const limitStep = shared[Shared.FarStep] | 0,
    maskStep = shared[Shared.MaskStep] | 0;
  for (let i = 0; i < count; i++) {
    const limit = maxDistances[limitStep * i];
    probe.x = points[3 * i];
    probe.y = points[3 * i + 1];
    probe.z = points[3 * i + 2];
    probe.mask = masks[maskStep * i] | 0;
    probe.triangle = -1;
    // A distance a little beyond the limit may still round to it.
    probe.shrinkTo(limit * limit * (1 + SLACK));
    if (Number.isFinite(probe.x + probe.y + probe.z) && limit >= 0) {
      if (instances) searchScene(tree, probe);
      else searchMesh(tree);
    }

    const distance = Math.fround(Math.sqrt(probe.squared)),
      isFound = probe.triangle >= 0 && distance <= limit;
    distances[i] = isFound ? distance : Infinity;
    triangles[i] = isFound ? probe.triangle : -1;
    if (instances) instances[i] = isFound ? probe.instance : -1;
    if (isFound && instances) storeInWorld(tree, probe, closest, 3 * i);
    else
      for (let axis = 0; axis < 3; axis++)
        closest[3 * i + axis] = isFound ? placeAlong(tree, probe, axis) : 0;
  }
}

function searchMesh(mesh: Tree): void {
  stack.top = 0;
  for (let link = mesh.words[Header.Root]; link !== 0; link = stack.popWithin(probe.reachSquared)) {
    if (link > 0) pushNearChildren(mesh, link, probe, stack);
    else testTriangles(mesh.words, ~link, mesh.floats, ~link, probe);
  }
}
