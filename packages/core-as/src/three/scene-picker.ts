import type { AnimationCalls, CoreBase, RayCalls } from '@eyespace/math-ts';
import type { Mesh, Object3D } from 'three';
import { checkCore, checkRevision, checkType, isA, refusal } from './checks.js';
import { override } from './override.js';
import { SceneIndex } from './scene-index.js';

/** What {@link accelerateScene} returns. */
export interface ScenePicker {
  /**
   * Takes in objects and instances that have moved, come or gone. It reads their `matrixWorld`, so call it after a
   * frame is drawn, or after `root.updateMatrixWorld()`.
   */
  update(): void;
  /**
   * Takes one mesh's shape anew, after its vertices, bones or morph weights changed. Other meshes that have its
   * geometry follow, unless they are posed.
   *
   * @throws `TypeError` for a mesh that is not under the root.
   */
  refit(mesh: Mesh): void;
  /** Frees the trees, and gives every object back its own `raycast`. A second call does nothing. */
  dispose(): void;
}

const accelerated: WeakSet<Object3D> = /* @__PURE__ */ new WeakSet();

/**
 * Makes `raycaster.intersectObject(root)` answer from one tree over every mesh and instance under `root`, with the
 * hits that three's own gives. With `raycaster.firstHitOnly = true` it gives the nearest alone. Points, lines,
 * sprites, objects with a `raycast` of their own, and meshes that the core cannot read are asked as before.
 *
 * three does not tell the root whether a call is recursive, so the root always answers for its descendants.
 *
 * @param core - With `rayCalls`, and with `animationCalls` for meshes that have a skin or morph targets.
 * @throws `TypeError` for a root that has a picker already.
 * @example
 * const picker = accelerateScene(core, scene);
 * picker.update(); // after things have moved
 */
export function accelerateScene(
  core: CoreBase & RayCalls & Partial<AnimationCalls>,
  root: Object3D,
): ScenePicker {
  const call = 'accelerateScene';
  checkRevision(call);
  checkCore<RayCalls>(call, core, 'buildScene', 'rayCalls');
  checkType(call, 'root', root, 'Object3D');
  if (accelerated.has(root)) throw refusal(call, 'this root', 'dispose of its picker first');
  const index = new SceneIndex(core, root);
  try {
    index.update();
  } catch (error) {
    index.dispose();
    throw error;
  }
  // An app that has not drawn a frame yet has no world matrices, so the first ray reads them again.
  index.isStale = true;
  // A raycaster passes by a root that is outside its layers. One that draws nothing can be in all of them.
  const drawsNothing = isA(root, 'Scene') || isA(root, 'Group') || root.type === 'Object3D',
    layers = drawsNothing ? override(root.layers, 'test', () => true) : undefined;
  accelerated.add(root);
  let isDisposed = false;

  function checkInUse(call: string): void {
    if (isDisposed) throw new TypeError(`${call}: the picker has been disposed of`);
  }

  return {
    update() {
      checkInUse('picker.update');
      index.update();
    },
    refit(mesh) {
      const call = 'picker.refit';
      checkInUse(call);
      checkType(call, 'mesh', mesh, 'Mesh');
      if (index.refit(call, mesh)) return;
      index.update();
      if (!index.refit(call, mesh))
        throw refusal(call, 'this mesh', "it is not under the picker's root");
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      index.dispose();
      layers?.restore();
      accelerated.delete(root);
    },
  };
}
