import type { AnimationCalls, CoreBase, RayCalls } from '@eyespace/math-ts';
import type { Intersection, Mesh, Raycaster } from 'three';
import { checkCore, checkType, isA, refusal } from './checks.js';
import { describeHit } from './intersection.js';
import { MeshTrees } from './mesh-trees.js';

/** What {@link accelerateRaycast} returns. */
export interface Picker {
  /**
   * Takes the mesh's shape anew, after its vertices, bones or morph weights changed. Bones are read from
   * their `matrixWorld`, so bring those up to date first.
   */
  refit(): void;
  /** Frees the tree, and gives the mesh back its own `raycast`. A second call does nothing. */
  dispose(): void;
}

const accelerated: WeakSet<Mesh> = /* @__PURE__ */ new WeakSet();

/** Several times the rounding of a distance that has been through a matrix and its inverse, in 64 bits. */
const LIMIT_MARGIN: number = 2 ** -46;

/**
 * Makes every `Raycaster` get this mesh's nearest hit, and no other, from a tree. The hit has the fields of
 * three's own. The mesh may move, with its bones if it has any, and its index, groups, draw range and
 * `material.side` may change, with no refit.
 *
 * @param core - With `rayCalls`, and with `animationCalls` if the mesh has a skin or morph targets.
 * @throws `TypeError`, with the reason, for an `InstancedMesh`, a `BatchedMesh`, a mesh that has a picker
 *   already, or a geometry whose attributes cannot be read.
 * @example const picker = accelerateRaycast(core, mesh);
 */
export function accelerateRaycast(
  core: CoreBase & RayCalls & Partial<AnimationCalls>,
  mesh: Mesh,
): Picker {
  const call = 'accelerateRaycast';
  checkCore<RayCalls>(call, core, 'buildBvh', 'rayCalls');
  checkMesh(call, mesh);
  let trees: MeshTrees | undefined = new MeshTrees(call, core, mesh);

  function rebuild(stale: MeshTrees): MeshTrees {
    // In this order, a refusal leaves the picker whole.
    trees = new MeshTrees(call, core, mesh);
    stale.free();
    return trees;
  }

  function raycast(raycaster: Raycaster, intersects: Intersection[]): void {
    if (!trees || trees.isPassedBy(raycaster.ray) || isEmpty(mesh)) return;
    const hit = nearestHit(mesh, trees.isCurrent() ? trees : rebuild(trees), raycaster);
    if (hit) intersects.push(hit);
  }

  const ownRaycast = Object.getOwnPropertyDescriptor(mesh, 'raycast');
  mesh.raycast = raycast;
  accelerated.add(mesh);

  return {
    refit() {
      if (!trees) throw new TypeError('picker.refit: the picker has been disposed of');
      if (isEmpty(mesh)) return;
      if (trees.isCurrent()) trees.refit('picker.refit');
      else rebuild(trees);
    },
    dispose() {
      if (!trees) return;
      trees.free();
      trees = undefined;
      accelerated.delete(mesh);
      if (mesh.raycast !== raycast) return;
      if (ownRaycast) Object.defineProperty(mesh, 'raycast', ownRaycast);
      else Reflect.deleteProperty(mesh, 'raycast');
    },
  };
}

/** An empty geometry may take the place of the mesh's own while another loads. */
function isEmpty({ geometry }: Mesh): boolean {
  return !geometry.attributes.position;
}

function checkMesh(call: string, mesh: Mesh): void {
  checkType(call, 'mesh', mesh, 'Mesh');
  for (const type of ['InstancedMesh', 'BatchedMesh'])
    if (isA(mesh, type))
      throw refusal(call, `this ${type}`, 'a picker holds one shape in one place');
  if (accelerated.has(mesh)) throw refusal(call, 'this mesh', 'dispose of its picker first');
}

function nearestHit(
  mesh: Mesh,
  trees: MeshTrees,
  { ray, near, far }: Raycaster,
): Intersection | undefined {
  const toLocal = mesh.matrixWorld.clone().invert(),
    localRay = ray.clone().applyMatrix4(toLocal);
  // How far the local ray goes for a unit of distance in the world. It is 0 or NaN for a scale of 0.
  const stretch = ray.direction
    .clone()
    .normalize()
    .applyMatrix4(toLocal.setPosition(0, 0, 0))
    .length();
  if (!(stretch > 0)) return undefined;
  const hit = trees.cast(
    localRay,
    Math.max(0, near) * stretch * (1 - LIMIT_MARGIN),
    far * stretch * (1 + LIMIT_MARGIN),
  );
  return hit && describeHit(mesh, ray, localRay, hit);
}
