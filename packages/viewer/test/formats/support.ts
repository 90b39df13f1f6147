import { bounds, createCore, vec3 } from '@eyespace/core-as';
import { readModel } from '@eyespace/viewer/formats';
import { expect } from 'vitest';

export const core = createCore();

export const file = (name, content) => ({
  name,
  bytes: typeof content === 'string' ? Buffer.from(content) : content,
});
export const read = (name, content, ...others) => readModel([file(name, content), ...others]);

/** Packs `[DataView type, value]` pairs. */
export function pack(fields, isLittleEndian = true) {
  return Buffer.concat(
    fields.map(([type, value]) => {
      const view = new DataView(new ArrayBuffer(Number(/\d+/.exec(type)) / 8));
      view[`set${type}`](0, value, isLittleEndian);
      return Buffer.from(view.buffer);
    }),
  );
}

/** A unit cube, wound outward. */
export const CORNERS = Array.from({ length: 8 }, (_, i) => [i & 1, (i >> 1) & 1, i >> 2]);
export const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];
export const TRIANGLES = QUADS.flatMap(([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
]);

export function* trianglesOf(meshes) {
  for (const { positions, normals, indices } of meshes) {
    for (let i = 0; i < indices.length; i += 3) {
      const at = (array) =>
        [0, 1, 2].map((k) => [...array.subarray(3 * indices[i + k], 3 * indices[i + k] + 3)]);
      const [a, b, c] = at(positions);
      yield {
        a,
        normals: at(normals),
        cross: vec3.cross(vec3.subtract(b, a, []), vec3.subtract(c, a, []), []),
      };
    }
  }
}

/** `volume` is positive for a closed surface that is wound outward, and `facing` sums the triangles' area vectors. */
export function measure({ parts, patches, origin }, segments = 48) {
  const meshes = [
    ...parts.map(({ mesh }) => mesh),
    ...(patches ? [core.tessellatePatches(patches, { segments })] : []),
  ];
  const sums = { triangles: 0, area: 0, volume: 0, facing: [0, 0, 0] };
  for (const { a, cross } of trianglesOf(meshes)) {
    sums.triangles++;
    sums.area += vec3.length(cross) / 2;
    sums.volume += vec3.dot(a, cross) / 6;
    vec3.addScaled(sums.facing, cross, 0.5, sums.facing);
  }
  const boxes = meshes.map(({ positions }) => bounds(positions));
  const extreme = (pick, side) =>
    origin.map((offset, k) => offset + pick(...boxes.map((box) => box[side][k])));
  return { ...sums, min: extreme(Math.min, 'min'), max: extreme(Math.max, 'max') };
}

/** Whole, outward, and with each face's own normal. */
export function expectCube(model) {
  const { triangles, area, volume, min, max } = measure(model);
  expect({ triangles, area, min, max }).toEqual({
    triangles: 12,
    area: 6,
    min: [0, 0, 0],
    max: [1, 1, 1],
  });
  expect(volume).toBeCloseTo(1, 6);
  for (const { normals, cross } of trianglesOf(model.parts.map(({ mesh }) => mesh)))
    for (const normal of normals)
      expect(vec3.distance(normal, vec3.normalize(cross))).toBeLessThan(1e-6);
}

export const colorsOf = ({ colors }) => [...colors].map((value) => Number(value.toFixed(3)));

/** Of a GLB. */
export const jsonOf = (bytes) =>
  JSON.parse(Buffer.from(bytes).subarray(20, 20 + Buffer.from(bytes).readUint32LE(12)));
