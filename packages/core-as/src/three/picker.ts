import type { AnimationCalls, CoreBase, RayCalls } from '@eyespace/math-ts';
import type { Mesh } from 'three';
import { checkCore, checkRevision, checkType, isA, refusal } from './checks.js';
import { raycastMesh } from './mesh-raycast.js';
import { override } from './override.js';
import { TreeHolder } from './shared-trees.js';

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

/**
 * Makes every `Raycaster` get this mesh's nearest hit from a tree, or all of its hits if the raycaster's
 * `firstHitOnly` is `false`. A hit has the fields of three's own. The mesh may move, with its bones if it has any,
 * and its index, groups, draw range and `material.side` may change, with no refit. Meshes with no skin or morph
 * targets that share a geometry, groups and sides share a tree.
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
  checkRevision(call);
  checkCore<RayCalls>(call, core, 'buildBvh', 'rayCalls');
  checkMesh(call, mesh);
  const holder = new TreeHolder(core, mesh);
  holder.current(call);
  const raycast = override(mesh, 'raycast', (raycaster, hits) =>
    raycastMesh(call, core, holder, raycaster, raycaster.firstHitOnly !== false, hits),
  );
  accelerated.add(mesh);
  let isDisposed = false;

  return {
    refit() {
      if (isDisposed) throw new TypeError('picker.refit: the picker has been disposed of');
      holder.refit('picker.refit');
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      holder.release();
      raycast.restore();
      accelerated.delete(mesh);
    },
  };
}

function checkMesh(call: string, mesh: Mesh): void {
  checkType(call, 'mesh', mesh, 'Mesh');
  for (const type of ['InstancedMesh', 'BatchedMesh'])
    if (isA(mesh, type))
      throw refusal(
        call,
        `this ${type}`,
        'a picker holds one shape in one place; use accelerateScene',
      );
  if (accelerated.has(mesh)) throw refusal(call, 'this mesh', 'dispose of its picker first');
}
