// glTF files that are made from arrays.

import { dataUri, QUARTERS } from './images.js';

const TYPES = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };
const COMPONENTS = { Float32Array: 5126, Uint16Array: 5123, Int16Array: 5122 };

/** `describe` is given `data(size, numbers, Type)`, which adds an accessor and returns its number. */
export function gltfOf(describe) {
  const json = { asset: { version: '2.0' }, accessors: [], bufferViews: [], buffers: [] };
  const data = (size, numbers, Type = Float32Array) => {
    const { buffer, length } = Type.from(numbers.flat(2)),
      index = json.accessors.length;
    json.buffers.push({ uri: dataUri(buffer), byteLength: buffer.byteLength });
    json.bufferViews.push({ buffer: index, byteLength: buffer.byteLength });
    json.accessors.push({
      bufferView: index,
      type: TYPES[size],
      componentType: COMPONENTS[Type.name],
      count: length / size,
      normalized: Type === Int16Array,
      // three.js asks for bounds, which Eyespace does not read.
      ...(size === 3 && { min: [-9, -9, -9], max: [9, 9, 9] }),
    });
    return index;
  };
  return JSON.stringify({ ...json, scenes: [{ nodes: [0] }], ...describe(data) });
}

/** A square that faces +z, with the image upright on it. TEXCOORD_1 has it mirrored. */
export const square = (material, more = {}) =>
  gltfOf((data) => ({
    nodes: [{ mesh: 0 }],
    meshes: [
      {
        primitives: [
          {
            attributes: {
              POSITION: data(3, [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]),
              TEXCOORD_0: data(2, [0, 1, 1, 1, 1, 0, 0, 0]),
              TEXCOORD_1: data(2, [1, 1, 0, 1, 0, 0, 1, 0]),
            },
            indices: data(1, [0, 1, 2, 0, 2, 3], Uint16Array),
            material: 0,
          },
        ],
      },
    ],
    materials: [material],
    textures: [{ source: 0, sampler: 0 }],
    samplers: [{ magFilter: 9728 }],
    images: [{ uri: dataUri(QUARTERS) }],
    ...more,
  }));

export const TEXTURED = {
  pbrMetallicRoughness: { baseColorTexture: { index: 0 }, metallicFactor: 0 },
};
