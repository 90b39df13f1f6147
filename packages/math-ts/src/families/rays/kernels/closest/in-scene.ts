// A matrix that stretches or shears changes which place is closest, so an instance's triangles are measured in the
// world. Its boxes are tested in its own space, with scales that never overstate a distance.

import { Inverse, matrixOf, meshOf, moveLeaf } from '../../../../bvh/instance.js';
import { BvhLeaf, Header } from '../../../../bvh/layout.js';
import { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Probe } from './probe.js';
import { pushNearChildren, testTriangles } from './steps.js';

/** The point in an instance's space, for its boxes. */
const local: Probe = /* @__PURE__ */ new Probe();
/** The point as the origin, for a leaf that has been moved. */
const centred: Probe = /* @__PURE__ */ new Probe();
const worldPoint: Float32Array = /* @__PURE__ */ new Float32Array(3);
const localPoint: Float32Array = /* @__PURE__ */ new Float32Array(3);
const movedLeaf: Float32Array = /* @__PURE__ */ new Float32Array(BvhLeaf.Size);
const inverse: Inverse = /* @__PURE__ */ new Inverse();
const sceneStack: Stack = /* @__PURE__ */ new Stack();
const meshStack: Stack = /* @__PURE__ */ new Stack();

export function searchScene(scene: Tree, probe: Probe): void {
  worldPoint[0] = probe.x;
  worldPoint[1] = probe.y;
  worldPoint[2] = probe.z;
  centred.x = centred.y = centred.z = 0;
  centred.triangle = -1;
  centred.shrinkTo(probe.squared);
  sceneStack.top = 0;
  for (
    let link = scene.words[Header.Root];
    link !== 0;
    link = sceneStack.popWithin(probe.reachSquared)
  ) {
    if (link > 0) pushNearChildren(scene, link, probe, sceneStack);
    else searchInstance(scene, ~link, probe);
  }
}

function searchInstance(scene: Tree, instance: number, probe: Probe): void {
  const mesh = meshOf(scene, instance),
    matrix = matrixOf(scene, instance);
  inverse.invert(scene.floats, matrix);
  inverse.mapPoint(worldPoint, localPoint);
  local.scaleX = inverse.leastScale(0);
  local.scaleY = inverse.leastScale(1);
  local.scaleZ = inverse.leastScale(2);
  local.x = localPoint[0];
  local.y = localPoint[1];
  local.z = localPoint[2];
  local.shrinkTo(probe.squared);
  meshStack.top = 0;
  for (
    let link = mesh.words[Header.Root];
    link !== 0;
    link = meshStack.popWithin(local.reachSquared)
  ) {
    if (link > 0) {
      pushNearChildren(mesh, link, local, meshStack);
      continue;
    }
    moveLeaf(scene, matrix, worldPoint, mesh, ~link, movedLeaf);
    centred.corners = -1;
    testTriangles(mesh.words, ~link, movedLeaf, 0, centred);
    if (centred.corners < 0) continue;
    local.shrinkTo(centred.squared);
    probe.shrinkTo(centred.squared);
    probe.weightB = centred.weightB;
    probe.weightC = centred.weightC;
    probe.triangle = centred.triangle;
    probe.corners = ~link + centred.corners;
    probe.instance = instance;
  }
}
