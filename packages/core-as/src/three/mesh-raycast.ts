import { type Intersection, Matrix4, Ray, type Raycaster, Vector3 } from 'three';
import { cast, keepNearest } from './cast.js';
import { describeHit } from './intersection.js';
import type { PickingCore } from './mesh-trees.js';
import { mayMeet } from './reach.js';
import type { TreeHolder } from './shared-trees.js';

const toLocal: Matrix4 = /* @__PURE__ */ new Matrix4();
const localRay: Ray = /* @__PURE__ */ new Ray();
const step: Vector3 = /* @__PURE__ */ new Vector3();

/** What `Mesh.raycast` does, from the mesh's own trees and wherever it stands now. */
export function raycastMesh(
  call: string,
  core: PickingCore,
  holder: TreeHolder,
  raycaster: Raycaster,
  isNearestEnough: boolean,
  hits: Intersection[],
): void {
  const { mesh } = holder,
    { matrixWorld } = mesh,
    { ray, near, far } = raycaster,
    shape = holder.current(call);
  if (!shape || !mayMeet(ray, shape.sphere, matrixWorld)) return;
  localRay.copy(ray).applyMatrix4(toLocal.copy(matrixWorld).invert());
  // How far the local ray goes for a unit of distance in the world. It is 0 or NaN for a scale of 0.
  const stretch = step
    .copy(ray.direction)
    .normalize()
    .applyMatrix4(toLocal.setPosition(0, 0, 0))
    .length();
  if (!(stretch > 0)) return;

  const segment = { ray: localRay, near: near * stretch, far: far * stretch },
    first = hits.length;
  for (const tree of shape.trees) {
    const confirm = (triangle: number): Intersection | undefined =>
      describeHit(mesh, matrixWorld, tree, triangle, raycaster);
    cast(
      core,
      { tree: tree.bvh, side: tree.side, sphere: shape.sphere, confirm },
      segment,
      isNearestEnough,
      hits,
    );
  }
  if (isNearestEnough) keepNearest(hits, first);
}
