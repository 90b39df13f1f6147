// Many copies of one mesh as three's objects, and three-mesh-bvh's tree over them.

import type { Mesh } from '@eyespace/core-as';
import type { BufferGeometry, Intersection, Object3D, Raycaster } from 'three';
import type { ObjectBVH } from 'three-mesh-bvh';
import type { Field } from '../job/teapot-field.js';
import { loadTrees, TUNED_TREE } from './mesh-bvh.js';
import { loadThree, loadThreeMeshBvh } from './peers.js';

export const OBJECT_BVH = 'three-mesh-bvh, ObjectBVH';

export interface Copies {
  root: Object3D;
  geometry: BufferGeometry;
  place(matrices: Float32Array): void;
  /** Writes the distance to each ray's nearest hit, as `cast` lists them for a raycaster that has the ray. */
  cast(
    field: Field,
    cast: (raycaster: Raycaster) => Intersection[],
    out: Float32Array,
  ): Float32Array;
}

export async function copiesOf(
  { positions, indices }: Mesh,
  matrices: Float32Array,
  kind: 'instances' | 'meshes',
): Promise<Copies> {
  const three = await loadThree(),
    count = matrices.length / 16,
    material = new three.MeshBasicMaterial({ side: three.DoubleSide }),
    raycaster = Object.assign(new three.Raycaster(), { firstHitOnly: true });
  const geometry = new three.BufferGeometry()
    .setAttribute('position', new three.BufferAttribute(positions, 3))
    .setIndex(new three.BufferAttribute(indices.slice(), 1));
  const crowd =
      kind === 'instances' ? new three.InstancedMesh(geometry, material, count) : undefined,
    root = new three.Group();
  if (crowd) root.add(crowd);
  else
    for (let i = 0; i < count; i++)
      root.add(Object.assign(new three.Mesh(geometry, material), { matrixAutoUpdate: false }));
  const place = (where: Float32Array): void => {
    if (crowd) crowd.instanceMatrix.array.set(where);
    else root.children.forEach(({ matrix }, i) => matrix.fromArray(where, 16 * i));
    root.updateMatrixWorld(true);
  };
  place(matrices);
  return {
    root,
    geometry,
    place,
    cast({ origins, directions }, cast, out) {
      for (let i = 0; i < out.length; i++) {
        raycaster.ray.origin.fromArray(origins, 3 * i);
        raycaster.ray.direction.fromArray(directions, 3 * i);
        out[i] = cast(raycaster)[0]?.distance ?? Infinity;
      }
      return out;
    },
  };
}

/** Gives the copies' geometry the tree that casts fastest, and returns a way to build one over the copies. */
export async function loadObjectBvh(
  mesh: Mesh,
  { root, geometry }: Copies,
): Promise<(forRays: boolean) => ObjectBVH> {
  const three = await loadThree(),
    { acceleratedRaycast, ObjectBVH, SAH } = await loadThreeMeshBvh(),
    tree = (await loadTrees(TUNED_TREE)).build(mesh);
  // Each contender has a worker of its own, so this reaches no other.
  three.Mesh.prototype.raycast = acceleratedRaycast;
  geometry.setIndex(tree.geometry.index).boundsTree = tree;
  geometry.computeBoundingBox();
  geometry.computeBoundingSphere();
  return (forRays) => new ObjectBVH(root, forRays ? { strategy: SAH } : {});
}
