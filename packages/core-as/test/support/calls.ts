// A random valid use of every batch call, for the tests that hold for all of them.

import { mat4 } from '@eyespace/core-as';

export const FAMILIES = {
  matrixCalls: [
    'multiplyMatrices',
    'invertMatrices',
    'normalMatrices',
    'composeMatrices',
    'worldMatrices',
  ],
  pointCalls: ['transformPoints', 'transformNormals', 'projectPoints', 'projectPointsZO'],
  cullingCalls: [
    'cullSpheres',
    'cullSpheresZO',
    'cullInstances',
    'cullInstancesZO',
    'sortByDepth',
    'gather',
  ],
  animationCalls: ['addScaled', 'multiplyQuaternions', 'slerpQuaternions', 'skinVertices'],
  surfaceCalls: ['sphere', 'planPatches', 'tessellatePatches', 'subdividePatches'],
  normalCalls: ['faceNormals', 'vertexNormals'],
  lightingCalls: ['lightVertices'],
  rayCalls: [
    'buildBvh',
    'refitBvh',
    'saveBvh',
    'loadBvh',
    'buildScene',
    'refitScene',
    'boundsOf',
    'intersectRays',
    'intersectRaysAll',
    'occludedRays',
    'closestPoints',
    'cullScene',
    'cullSceneZO',
  ],
  shapeCalls: [
    'overlapSpheres',
    'overlapBoxes',
    'overlapFrustum',
    'overlapFrustumZO',
    'closestToSegments',
  ],
  rigCalls: ['buildRig', 'sampleRig', 'poseMatrices'],
};

export function randomLight(random) {
  const type = random.pick(['directional', 'point', 'spot']);
  const colors = {
    ambient: random(0, 0.05),
    diffuse: random.vector(3, 0, 0.3),
    specular: random.vector(3, 0, 0.3),
  };
  const place = {
    position: random.vector(3, -6, 6),
    attenuation: [random(1, 2), random(0, 0.1), random(0, 0.02)],
  };
  const cone = { cutoff: random(0.2, Math.PI), exponent: random.pick([0, 0.5, 2, 40]) };
  return { type, direction: random.unit(3), ...colors, ...place, ...cone };
}

export function randomLighting(random, lightCount = random.integer(4)) {
  return {
    modelView: mat4.compose([0, 0, -5], random.unit(4), random.vector(3, 0.5, 1.5)),
    model: random.pick(['blinn', 'phong']),
    viewer: random.pick(['local', 'distant']),
    side: random.pick(['front', 'back']),
    material: {
      diffuse: random.vector(3, 0, 1),
      specular: 1,
      emissive: 0.1,
      shininess: random.pick([0, 1, 27.9, 200]),
      opacity: 0.5,
    },
    lights: Array.from({ length: lightCount }, () => randomLight(random)),
  };
}

const matrices = (random, count) =>
  Float32Array.from(Array.from({ length: count }, random.matrix).flat());
export const quaternions = (random, count) =>
  Float32Array.from(Array.from({ length: count }, () => random.unit(4)).flat());
const camera = mat4.translate(mat4.perspective(1, 1.5, 1, 10), [0, 0, -5]);

/** A bumpy strip of `count` triangles, which has no slivers and no opposed neighbours. */
function strip(random, count) {
  const positions = random
    .floats(3 * (count + 2), -0.1, 0.1)
    .map((x, k) => x + [Math.floor(k / 6), Math.floor(k / 3) % 2, 0][k % 3]);
  const indices = Uint32Array.from(
    Array.from({ length: count }, (_, i) => (i % 2 ? [i, i + 1, i + 2] : [i, i + 2, i + 1])).flat(),
  );
  return [positions, indices];
}

/** For each call, its arguments before `out`, for a batch of `count`. Typed arrays are the bulk data. */
export const batchCalls = {
  multiplyMatrices: (random, count) =>
    random
      .pick([
        [count, count],
        [1, count],
        [count, 1],
      ])
      .map((n) => matrices(random, n)),
  invertMatrices: (random, count) => [matrices(random, count)],
  normalMatrices: (random, count) => [matrices(random, count)],
  composeMatrices: (random, count) => [
    random.floats(3 * count),
    random.floats(4 * count),
    random.floats(3 * count),
  ],
  worldMatrices: (random, count) => [
    matrices(random, count).map((x) => x / 6),
    Int32Array.from({ length: count }, (_, i) => random.integer(i + 1) - 1),
  ],
  transformPoints: (random, count) => [
    Array.from(random.pick([camera, mat4.rotationX(1)])),
    random.floats(3 * count),
  ],
  transformNormals: (random, count) => [random.matrix(), random.floats(3 * count)],
  projectPoints: (random, count) => [Array.from(camera), random.floats(3 * count), [1, 2, 30, 40]],
  projectPointsZO: (random, count) => [
    Array.from(camera),
    random.floats(3 * count),
    [1, 2, 30, 40],
  ],
  cullSpheres: (random, count) => [Array.from(camera), random.floats(4 * count, 0, 5)],
  cullSpheresZO: (random, count) => [Array.from(camera), random.floats(4 * count, 0, 5)],
  sortByDepth: (random, count) => [random.matrix(), random.floats(3 * count)],
  gather(random, count) {
    const width = random.pick([1, 2, 3, 4, 7, 16]),
      chosen = Array.from({ length: random.pick([count, count >> 3]) }, () =>
        random.integer(count),
      );
    return [random.floats(width * count), width, Uint32Array.from(chosen)];
  },
  addScaled: (random, count) => [random.floats(count), random.floats(count), random()],
  multiplyQuaternions: (random, count) => [quaternions(random, count), quaternions(random, count)],
  slerpQuaternions: (random, count) => [
    quaternions(random, count),
    quaternions(random, count),
    random.floats(count, 0, 1),
  ],
  skinVertices: (random, count) => [
    {
      positions: random.floats(3 * count),
      normals: random.floats(3 * count),
      joints: random
        .pick([Uint8Array, Uint16Array, Uint32Array, Int32Array])
        .from(random.floats(4 * count, 0, 4.9)),
      weights: random.floats(4 * count, 0.1, 1),
    },
    matrices(random, 5).map((x, i) => ((i % 16) % 5 ? x : Math.abs(x))),
  ],
  subdividePatches: (random, count) => [
    random.floats(48 * Math.min(count, 300)),
    random.integer(count < 3 ? 6 : 3),
  ],
  faceNormals: strip,
  vertexNormals: (random, count) => [
    ...strip(random, count),
    { weighting: random.pick(['angle', 'area', 'uniform']) },
  ],
  lightVertices: (random, count) => [
    random.floats(3 * count),
    random.floats(3 * count),
    randomLighting(random),
  ],
};

/** A patch that is a bumpy square. */
export const gentlePatch = (random) =>
  random
    .floats(48, -0.2, 0.2)
    .map((x, k) => x + [Math.floor(k / 3) % 4, Math.floor(k / 12), 0][k % 3]);

export const meshCalls = {
  sphere: (random) => [
    { level: random.integer(6), base: random.pick(['tetrahedron', 'octahedron', 'icosahedron']) },
  ],
  tessellatePatches: (random, count) => [
    Float32Array.from(Array.from({ length: count % 5 }, () => [...gentlePatch(random)]).flat()),
    { segments: 1 + random.integer(random.pick([9, 70])), uvs: random() < 0.5 },
  ],
};
