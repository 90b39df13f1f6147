// three brings world matrices up to date only as it draws, which is after a helper has read them.

import { Matrix4, type Object3D } from 'three';

const expected: Matrix4 = /* @__PURE__ */ new Matrix4();

/**
 * Gives an object and its ancestors the world matrices that the next frame will, and returns whether the object's
 * may have changed. three's own `updateWorldMatrix` does not pass a parent's move on to a child whose
 * `matrixAutoUpdate` is off, and it clears the flag that would later pass it on to the parent's other children.
 */
export function updateAheadOfRenderer(object: Object3D): boolean {
  const { parent, matrixAutoUpdate, matrixWorldAutoUpdate, matrixWorldNeedsUpdate } = object,
    isParentDirty = parent !== null && updateAheadOfRenderer(parent),
    isDirty = isParentDirty || matrixAutoUpdate || matrixWorldNeedsUpdate;
  // It is called in any case, since a camera also works out its inverse there.
  object.matrixWorldNeedsUpdate = isDirty;
  object.matrixWorldAutoUpdate &&= isDirty;
  object.updateWorldMatrix(false, false);
  object.matrixWorldAutoUpdate = matrixWorldAutoUpdate;
  object.matrixWorldNeedsUpdate = isDirty;
  return isDirty;
}

/** Whether the world matrices of these objects and their ancestors are what their own transforms make them. */
export function areUpToDate(objects: readonly Object3D[]): boolean {
  const all = new Set(objects);
  for (const object of all) {
    const { parent, matrix, matrixWorld } = object;
    if (parent) all.add(parent);
    if (!object.matrixWorldAutoUpdate) continue;
    if (object.matrixAutoUpdate) object.updateMatrix();
    if (
      !matrixWorld.equals(parent ? expected.multiplyMatrices(parent.matrixWorld, matrix) : matrix)
    )
      return false;
  }
  return true;
}
