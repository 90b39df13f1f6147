// Geometries in each of the forms that three holds them in, and what the tests of the pickers share.

import * as THREE from 'three';
import { expect } from 'vitest';
import { expectClose } from './index.js';

const valuesOf = (attribute) =>
  Array.from({ length: attribute.count }, (_, i) =>
    ['getX', 'getY', 'getZ', 'getW'].slice(0, attribute.itemSize).map((get) => attribute[get](i)),
  );

function filled(attribute, from) {
  valuesOf(from).forEach((item, i) =>
    item.forEach((x, k) => attribute[['setX', 'setY', 'setZ', 'setW'][k]](i, x)),
  );
  return attribute;
}

const interleaved = (type, normalized) => (from) => {
  const stride = from.itemSize + 3,
    buffer = new THREE.InterleavedBuffer(new type(stride * from.count).fill(7), stride);
  return filled(new THREE.InterleavedBufferAttribute(buffer, from.itemSize, 2, normalized), from);
};

/** Each makes an attribute with the same values, which must lie within ±1, as nearly as it can. */
export const STORAGE = {
  packed: (from) => from,
  interleaved: interleaved(Float32Array, false),
  normalized: (from) =>
    filled(new THREE.BufferAttribute(new Int16Array(from.array.length), from.itemSize, true), from),
  'normalized and interleaved': interleaved(Int16Array, true),
  'half-float': (from) =>
    filled(new THREE.Float16BufferAttribute(from.array.length, from.itemSize), from),
};

export function storedAs(storage, geometry) {
  for (const [name, attribute] of Object.entries(geometry.attributes))
    if (name !== 'skinIndex') geometry.setAttribute(name, STORAGE[storage](attribute));
  geometry.morphAttributes.position &&= geometry.morphAttributes.position.map(STORAGE[storage]);
  return geometry;
}

/** Within ±1, with normals and UVs. A ray meets it several times. */
export const knot = () => new THREE.TorusKnotGeometry(0.45, 0.16, 40, 8);

export const numbersOf = (attribute) => valuesOf(attribute).flat();

export const onGpu = (count) => new THREE.GLBufferAttribute({}, 5126, 3, 4, count);

export const sided = (side) => new THREE.MeshBasicMaterial({ side });

export function expectSameHit(hit, expected, tolerance) {
  expect(Object.keys(hit).sort()).toEqual(Object.keys(expected).sort());
  const exact = ({ faceIndex, face: { a, b, c, materialIndex }, object, instanceId, batchId }) => [
    [faceIndex, a, b, c, materialIndex, object.id, instanceId, batchId],
  ];
  const close = ({ distance, point, barycoord, face, uv = [], uv1 = [], normal = [] }) => [
    distance,
    ...[point, barycoord, face.normal, uv, uv1, normal].flatMap((vector) => [...vector]),
  ];
  expect(exact(hit)).toEqual(exact(expected));
  expectClose(close(hit), close(expected), tolerance);
}

export function withMorphs(geometry, isRelative) {
  const { position } = geometry.attributes;
  geometry.morphTargetsRelative = isRelative;
  geometry.morphAttributes.position = [1, 2].map((k) => {
    const array = position.array.map((x, i, all) => 0.2 * Math.sin(k * all[i - (i % 3)] + (i % 3)));
    if (!isRelative) array.forEach((_, i) => (array[i] += position.array[i]));
    return new THREE.BufferAttribute(array, 3);
  });
  return geometry;
}

/** A knot on a chain of three bones, bound while it stands away from the origin. */
export function figure(storage, weightSum = 1) {
  const geometry = withMorphs(knot(), true),
    { position } = geometry.attributes;
  const shares = Array.from({ length: position.count }, (_, i) => (position.getY(i) + 1) / 2);
  const weights = shares.flatMap((s) => [s * s, 2 * s * (1 - s), (1 - s) ** 2, 0]);
  const joints = shares.flatMap(() => [0, 1, 2, 99]);
  geometry.setAttribute('skinIndex', new THREE.Uint8BufferAttribute(joints, 4)).setAttribute(
    'skinWeight',
    new THREE.Float32BufferAttribute(
      weights.map((w) => w * weightSum),
      4,
    ),
  );
  if (storage === 'interleaved')
    geometry.setAttribute('skinIndex', STORAGE.interleaved(geometry.attributes.skinIndex));
  const mesh = new THREE.SkinnedMesh(storedAs(storage, geometry), sided(THREE.FrontSide));
  const bones = [0, 1, 2].map(() => new THREE.Bone().translateY(0.4));
  mesh.add(bones[0].add(bones[1].add(bones[2])));
  mesh.position.set(2, -1, 3);
  mesh.bind(new THREE.Skeleton(bones));
  return mesh;
}
