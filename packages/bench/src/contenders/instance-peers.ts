// A crowd in three.js: by its own classes in loops that allocate nothing, and by @three.ez/instanced-mesh.

import type { Matrix4, Sphere } from 'three';
import { BOUNDS, type Crowd, EYE, LENS } from '../job/crowd.js';
import type { Trial } from '../job/workload.js';
import { loadInstancedMesh, loadThree } from './peers.js';

export interface ThreeCuller {
  matrix: Matrix4;
  /** Where the last instance that was tested lies. */
  sphere: Sphere;
  /** Whether the instance that `matrix` places may be in view. */
  isInView(): boolean;
}

export async function threeCuller({ viewProjection }: Crowd): Promise<ThreeCuller> {
  const { Frustum, Matrix4, Sphere, Vector3 } = await loadThree();
  const frustum = new Frustum().setFromProjectionMatrix(new Matrix4().fromArray(viewProjection)),
    bounds = new Sphere(new Vector3().fromArray(BOUNDS), BOUNDS[3]),
    matrix = new Matrix4(),
    sphere = new Sphere();
  return {
    matrix,
    sphere,
    isInView: () => frustum.intersectsSphere(sphere.copy(bounds).applyMatrix4(matrix)),
  };
}

/** Its tree lists instances in an order of its own, so the output is sorted, outside the time. */
export async function instancedMeshTrial(
  { matrices }: Crowd,
  search: 'every instance' | 'tree',
): Promise<Trial> {
  const three = await loadThree(),
    { InstancedMesh2 } = await loadInstancedMesh();
  const count = matrices.length / 16,
    matrix = new three.Matrix4();
  const mesh = new InstancedMesh2(
    new three.OctahedronGeometry(BOUNDS[3]),
    new three.MeshBasicMaterial(),
    {
      capacity: count,
    },
  );
  mesh.addInstances(count);
  for (let i = 0; i < count; i++) mesh.setMatrixAt(i, matrix.fromArray(matrices, 16 * i));
  if (search === 'tree') mesh.computeBVH();
  // A renderer would make this attribute, at the first frame.
  const array = new Uint32Array(count);
  Object.assign(mesh, { instanceIndex: { array } });

  const camera = new three.PerspectiveCamera(
    three.MathUtils.radToDeg(LENS.fovy),
    LENS.aspect,
    LENS.near,
    LENS.far,
  );
  camera.position.fromArray(EYE);
  camera.updateMatrixWorld();
  return {
    run: () => mesh.performFrustumCulling(camera),
    output: () => array.slice(0, mesh.count).sort(),
  };
}
