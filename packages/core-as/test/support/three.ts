// Geometries in each of the forms that three holds them in.

import * as THREE from 'three';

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
