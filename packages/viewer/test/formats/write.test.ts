import { teapot, vec3 } from '@eyespace/core-as';
import { readModel, writeModel } from '@eyespace/viewer/formats';
import { Color } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { expect, it } from 'vitest';
import { core, measure, trianglesOf } from './support.js';

const FORMATS = ['glb', 'ply', 'obj', 'stl'];
const parts = [core.sphere({ level: 1 }), core.sphere({ level: 1, base: 'icosahedron' })].map(
  (mesh, i) => ({
    name: `ball\nv ${i} 0 0\\`,
    mesh,
    colors: mesh.positions.map((value) => 0.5 + value / 2),
  }),
);

const LOADERS = {
  glb: async (buffer) =>
    (await new GLTFLoader().parseAsync(buffer, '')).scene.children.map(({ geometry }) => geometry),
  obj: (buffer) =>
    new OBJLoader()
      .parse(new TextDecoder().decode(buffer))
      .children.map(({ geometry }) => geometry),
  ply: (buffer) => [new PLYLoader().parse(buffer)],
  stl: (buffer) => [new STLLoader().parse(buffer)],
};
const farthest = (a, b) =>
  a.length === b.length ? Math.max(...a.map((value, i) => Math.abs(value - b[i]))) : Infinity;

it.each(FORMATS)("writes %s that three's loader reads back", async (format) => {
  const [{ name, bytes }] = await writeModel({ parts }, format, { name: 'balls' });
  const geometries = (await LOADERS[format](bytes.slice().buffer)).map((geometry) =>
    geometry.index ? geometry.toNonIndexed() : geometry,
  );
  const got = (attribute) =>
    geometries.flatMap(({ attributes }) =>
      Array.from({ length: 3 * attributes[attribute].count }, (_, i) =>
        attributes[attribute].getComponent(Math.floor(i / 3), i % 3),
      ),
    );
  const wanted = (pick) =>
    parts.flatMap((part) =>
      [...part.mesh.indices].flatMap((index) => [...pick(part).subarray(3 * index, 3 * index + 3)]),
    );
  expect(name).toBe(`balls.${format}`);
  expect(
    farthest(
      got('position'),
      wanted(({ mesh }) => mesh.positions),
    ),
  ).toBe(0);
  const facets = [...trianglesOf(parts.map(({ mesh }) => mesh))].flatMap(({ cross }) =>
    Array(3).fill(vec3.normalize(cross, [])).flat(),
  );
  expect(
    farthest(got('normal'), format === 'stl' ? facets : wanted(({ mesh }) => mesh.normals)),
  ).toBeLessThan(2e-7);
  // three takes OBJ's and PLY's colours as sRGB, and makes them linear.
  const asThree = (value) =>
    format === 'glb' ? value : new Color(value, 0, 0).convertSRGBToLinear().r;
  const colorError =
    format === 'stl' ? 0 : farthest(got('color'), wanted(({ colors }) => colors).map(asThree));
  expect(colorError).toBeLessThan(format === 'ply' ? 2 / 255 : 1e-5);
});

it.each(['glb', 'ply', 'obj'])('keeps an origin, and a point cloud, through %s', async (format) => {
  const cloud = { mesh: { ...parts[0].mesh, indices: new Uint32Array(0) } },
    origin = [5000000.25, 0, -300000];
  const model = await readModel(await writeModel({ parts: [cloud], origin }, format));
  expect(measure(model).triangles).toBe(0);
  expect(farthest(measure(model).max, measure({ parts: [cloud], origin }).max)).toBeLessThan(1e-6);
});

it('keeps materials through OBJ, and tessellates patches', async () => {
  const material = {
    ambient: [0.1, 0.2, 0.3],
    diffuse: [1, 0.5, 0],
    specular: [1, 1, 1],
    emissive: [0, 0, 0.5],
    shininess: 10,
    opacity: 0.5,
  };
  const model = await readModel(
    await writeModel({ parts: [{ mesh: parts[0].mesh, material }], patches: teapot() }, 'obj', {
      name: 'my pot',
      segments: 2,
    }),
  );
  expect([model.parts[0].material, model.parts[1].mesh.indices.length / 3, model.warnings]).toEqual(
    [material, 32 * 8, []],
  );
});

it.each([
  [{ parts }, 'fbx', "format must be 'glb'"],
  [{ parts: [] }, 'ply', 'no vertices'],
  [{ parts: [{ ...parts[0], colors: [1] }] }, 'ply', 'three numbers a vertex'],
  [{ parts: [{ mesh: { ...parts[0].mesh, indices: [0, 1, 99] } }] }, 'obj', 'uses vertex 99'],
  [{ parts: [{ mesh: { ...parts[0].mesh, indices: [] } }] }, 'stl', 'cannot hold a point cloud'],
])('refuses what it cannot write: %#', async (model, format, message) => {
  await expect(writeModel(model, format)).rejects.toThrow(message);
});
