// Which of a crowd's instances a camera may see. It works in the mesh's own space, so that the instances' matrices
// are used as they are.

import type { CullingCalls, InstanceOrder, ItemSelection } from '@eyespace/math-ts';
import { type ArrayCamera, type Camera, type InstancedMesh, Matrix4, Sphere, Vector3 } from 'three';
import { isA } from './checks.js';
import { updateAheadOfRenderer } from './world-matrices.js';

/** three's `WebGPUCoordinateSystem`. Importing it would stop an older three from loading the helpers at all. */
const WEBGPU_COORDINATES: number = 2001;

export function selectVisible(
  core: CullingCalls,
  mesh: InstancedMesh,
  camera: Camera,
  order: InstanceOrder,
  matrices: Float32Array,
  visible: ItemSelection,
): void {
  updateAheadOfRenderer(mesh);
  const eyes = isA(camera, 'ArrayCamera') ? (camera as ArrayCamera).cameras : [];
  if (eyes.length === 0) {
    updateAheadOfRenderer(camera);
    return selectForOne(core, mesh, camera, order, matrices, visible);
  }

  const isSeen = new Uint8Array(visible.indices.length);
  for (const eye of eyes) {
    // WebXR writes the matrices of its eyes itself, and they are in no scene.
    if (eye.parent) updateAheadOfRenderer(eye);
    selectForOne(core, mesh, eye, 'index', matrices, visible);
    for (let i = 0; i < visible.count; i++) isSeen[visible.indices[i]] = 1;
  }
  visible.count = 0;
  for (let i = 0; i < isSeen.length; i++) if (isSeen[i]) visible.indices[visible.count++] = i;
  if (order !== 'index') sortFrom(core, mesh, eyes[0], order, matrices, visible);
}

function selectForOne(
  core: CullingCalls,
  mesh: InstancedMesh,
  camera: Camera,
  order: InstanceOrder,
  matrices: Float32Array,
  visible: ItemSelection,
): void {
  const { projectionMatrix, matrixWorldInverse, reversedDepth } = camera,
    { center, radius } = sphereOf(mesh),
    toClip = projectionMatrix.clone().multiply(matrixWorldInverse).multiply(mesh.matrixWorld);
  const isZeroToOne = reversedDepth || camera.coordinateSystem === WEBGPU_COORDINATES;
  // With no perspective, the core goes by clip depth.
  if (reversedDepth && isA(camera, 'OrthographicCamera') && order !== 'index')
    order = order === 'nearFirst' ? 'farFirst' : 'nearFirst';
  const cullInstances = isZeroToOne ? core.cullInstancesZO : core.cullInstances;
  cullInstances(toClip.elements, matrices, [...center, radius], { order }, visible);
}

/** By depth from one eye, whichever eye sees them. */
function sortFrom(
  core: CullingCalls,
  mesh: InstancedMesh,
  eye: Camera,
  order: InstanceOrder,
  matrices: Float32Array,
  { count, indices }: ItemSelection,
): void {
  const { center } = sphereOf(mesh),
    seen = indices.slice(0, count),
    centres = new Float32Array(3 * count),
    [matrix, centre] = [new Matrix4(), new Vector3()];
  seen.forEach((instance, i) =>
    centre
      .copy(center)
      .applyMatrix4(matrix.fromArray(matrices, 16 * instance))
      .toArray(centres, 3 * i),
  );
  matrix.multiplyMatrices(eye.matrixWorldInverse, mesh.matrixWorld);
  if (order === 'nearFirst') matrix.multiplyScalar(-1);
  core.sortByDepth(matrix.elements, centres).forEach((place, i) => (indices[i] = seen[place]));
}

/** A geometry that is still loading has no size yet. three would keep its empty sphere for good, so it is not asked. */
function sphereOf({ geometry }: InstancedMesh): Sphere {
  const isUnknown = geometry.boundingSphere?.isEmpty() ?? true;
  if (isUnknown && !geometry.attributes.position?.count) return new Sphere(new Vector3(), Infinity);
  if (isUnknown) geometry.computeBoundingSphere();
  return geometry.boundingSphere as Sphere;
}
