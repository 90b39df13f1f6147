// Random scenes, and their triangles in the world in doubles, for brute force.

import { mat4 } from '@eyespace/core-as';
import { Matrix4, Ray, Triangle, Vector3 } from 'three';
import { cube, item, items } from './index.js';

export const at = (...places) =>
  Float32Array.from(places.flatMap((place) => [...mat4.translation(place)]));

export const listOf = ({ count, indices }) => [...indices.subarray(0, count)];

/** Turned, stretched, and now and then mirrored or sheared. */
export function randomPlaces(random, count, reach) {
  const matrices = new Float32Array(16 * count);
  for (let i = 0; i < count; i++) {
    const scale = random.vector(3, 0.3, 1.5).map((x) => (random() < 0.2 ? -x : x)),
      shear = mat4.identity();
    if (random() < 0.5) for (const k of [4, 8, 9]) shear[k] = random(-1.5, 1.5);
    matrices.set(
      mat4.multiply(mat4.compose(random.vector(3, -reach, reach), random.unit(4), scale), shear),
      16 * i,
    );
  }
  return matrices;
}

export function randomScene(core, random, count = random.pick([1, 2, 5, 40])) {
  const soup = {
      positions: random.floats(9 * 12),
      indices: Array.from({ length: 36 }, (_, i) => i),
    },
    offCentre = { ...cube(5), positions: cube().positions.map((x) => x / 2 + 1) },
    meshes = [cube(), core.sphere({ level: 1 }), soup, offCentre];
  const trees = meshes.map(({ positions, indices }) => core.buildBvh(positions, indices)),
    matrices = randomPlaces(random, count, 4),
    treeIndices = Array.from({ length: count }, () => random.integer(meshes.length)),
    masks = treeIndices.map(() => random.pick([1, 2, 3, 2 ** 31, -1]));
  const scene = core.buildScene(trees, matrices, { treeIndices, masks });
  return { scene, trees, meshes, matrices, treeIndices, masks };
}

export function worldTriangles({ meshes, matrices, treeIndices, masks }, mask = -1) {
  return treeIndices.flatMap((tree, instance) => {
    if ((masks[instance] & mask) === 0) return [];
    const matrix = new Matrix4().fromArray(matrices, 16 * instance),
      { positions, indices } = meshes[tree];
    return items(indices, 3).map((corners, triangle) => ({
      instance,
      triangle,
      isMirrored: matrix.determinant() < 0,
      shape: new Triangle(
        ...corners.map((i) => new Vector3(...item(positions, 3, i)).applyMatrix4(matrix)),
      ),
    }));
  });
}

/** Ray i's hits by three's test of each triangle, nearest first. A mirror turns the winding, but not the front. */
export function bruteForceHits(
  triangles,
  { origins, directions, near = 0, far = Infinity, side = 'both' },
  i,
) {
  const ray = new Ray(new Vector3(...item(origins, 3, i)), new Vector3(...item(directions, 3, i))),
    start = new Ray(ray.at(Math.min(near, 0), new Vector3()), ray.direction.clone().normalize());
  return triangles
    .flatMap(({ shape, instance, triangle, isMirrored }) => {
      const point = start.intersectTriangle(shape.a, shape.b, shape.c, false, new Vector3());
      if (!point) return [];
      const t = point.clone().sub(ray.origin).dot(ray.direction) / ray.direction.lengthSq(),
        isFront = shape.isFrontFacing(ray.direction) !== isMirrored,
        [, b, c] = shape.getBarycoord(point, new Vector3());
      const counts = t >= near && t < far && (side === 'both' || isFront === (side === 'front'));
      return counts ? { t, instance, triangle, weights: [b, c] } : [];
    })
    .sort((a, b) => a.t - b.t);
}
