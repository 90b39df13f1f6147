// Small files that each stand for a habit of some program, or for a line of a specification.

import { readFileSync } from 'node:fs';
import { readModel, writeModel } from '@eyespace/viewer/formats';
import { expect, it } from 'vitest';
import { png } from './images.js';
import { colorsOf, file, jsonOf, measure, read } from './support.js';

const quirk = (name) =>
  file(name, readFileSync(new URL(`../fixtures/quirks/${name}`, import.meta.url)));
const open = (...names) => readModel(names.map(quirk));
const partOf = async (...names) => (await open(...names)).parts[0];
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const materialsOf = async (...libraries) => {
  const names = libraries.map((_, i) => `${i}.mtl`),
    obj = `mtllib ${names.join(' ')}\n${TRIANGLE}usemtl a\nf 1 2 3\nusemtl b\nf 1 2 3`;
  const { parts } = await read('a.obj', obj, ...libraries.map((text, i) => file(names[i], text)));
  return parts.map(({ material }) => material);
};

it.each([
  'skin-under-armature.gltf',
  'hidden-node.gltf',
  'khr-meshopt.gltf',
  'zero-accessor.gltf',
  'triangle.obj.gz',
  'solid-twice.stl',
])('reads %s as the unit triangle', async (name) => {
  const model = await open(name),
    { triangles, facing, min, max } = measure(model);
  expect([triangles, ...facing, ...min, ...max]).toEqual(
    [1, 0, 0, 0.5, 0, 0, 0, 1, 1, 0].map((x) => expect.closeTo(x, 5)),
  );
  expect(model.warnings).toEqual([]);
});

it("applies a node's morph weights", async () => {
  expect(measure(await open('node-weights.gltf'))).toMatchObject({ max: [1, 3, 0], area: 1.5 });
});

it("reads glTF's ways to be seen through", async () => {
  expect([...(await partOf('vertex-alpha.gltf')).alphas]).toEqual([0.5, 0.5, 0.5]);
  expect(await partOf('mask-alpha0.gltf')).toMatchObject({
    alphaCutoff: 0.5,
    material: { opacity: 0 },
  });
  expect(await open('glass.gltf')).toMatchObject({
    parts: [{ material: { opacity: 0.25 } }],
    warnings: [expect.stringContaining('glass')],
  });
  expect((await open('outline.gltf')).parts.map(({ doubleSided }) => doubleSided)).toEqual([
    false,
    false,
  ]);
});

it('reads Tr 1 as opaque only where it would hide everything', async () => {
  expect((await partOf('scan-tr1.obj', 'scan-tr1.mtl')).material).toMatchObject({
    opacity: 1,
    specular: [0, 0, 0],
  });
  expect(await materialsOf('newmtl a\nTr 1\nnewmtl b\nTr 0')).toEqual([
    { opacity: 0 },
    { opacity: 1 },
  ]);
  expect(await materialsOf('newmtl a\nd 0\nnewmtl b\nd 0')).toEqual([
    { opacity: 0 },
    { opacity: 0 },
  ]);
});

it('takes a black Kd beside a texture for white, or for grey while the image is missing', async () => {
  const files = ['maya-kd0.obj', 'maya-kd0.mtl'].map(quirk);
  expect((await readModel(files)).parts[0].material.diffuse).toEqual([0.8, 0.8, 0.8]);
  const { parts } = await readModel([...files, file('wood.png', png([[[200, 100, 0]]]))]);
  expect(parts[0]).toMatchObject({
    material: { diffuse: [1, 1, 1] },
    texture: { mimeType: 'image/png' },
  });
});

it('keeps a white Ka from greying a material, and gives illum 0 and 1 no highlight', async () => {
  expect((await partOf('blender.obj', 'blender.mtl')).material.ambient).toEqual([0.01, 0.01, 0.01]);
  expect((await partOf('illum1.obj', 'illum1.mtl')).material.specular).toEqual([0, 0, 0]);
  const [matte, shiny] = await materialsOf(
    'newmtl a\nillum 0\nKs 1\nNs 9\nnewmtl b\nKs 1\nNs 9\nillum 2',
  );
  expect([matte.specular[0], shiny.specular[0]]).toEqual([0, 1]);
});

it('takes a material from the first library that has it', async () => {
  expect(await materialsOf('newmtl a\nNs 1', 'newmtl a\nNs 2\nnewmtl b\nNs 3')).toEqual([
    { shininess: 1 },
    { shininess: 3 },
  ]);
});

const RED = [1, 0, 0],
  GREEN = [0, 1, 0],
  BLUE = [0, 0, 1];

it.each([
  ['zero-accessor.gltf', Array(9).fill(0)],
  ['zbrush-mrgb.obj', [RED, GREEN, BLUE]],
  ['splat.ply', [RED, GREEN, BLUE]],
  ['meshlab-colours.stl', [RED, RED, RED, BLUE, BLUE, BLUE]],
  ['face-and-white-vertex-colours.ply', [RED, RED, RED, BLUE, BLUE, BLUE]],
])('finds the colours of %s', async (name, colors) => {
  expect(colorsOf(await partOf(name))).toEqual(colors.flat());
});

it("reads OBJ's Bézier surfaces, of one patch or of several", async () => {
  const one = await open('bezier-surface.obj');
  expect([one.parts.length, one.patches.length]).toEqual([0, 48]);
  expect(measure(one).facing[2]).toBeCloseTo(9, 4);
  const grid = Array.from({ length: 10 }, (_, i) => `v ${i % 5} ${Math.floor(i / 5)} 0`).join('\n');
  const surface = (type) =>
    read(
      'a.obj',
      `${grid}\ncstype ${type}\ndeg 2 1\nsurf 0 2 0 1 1 2 3 4 5 -5 -4 -3 -2 -1\nparm u 0 1 2\nparm v 0 1\nend`,
    );
  const two = await surface('bezier');
  expect([two.patches.length, measure(two).facing[2]]).toEqual([96, expect.closeTo(4, 4)]);
  expect((await surface('rat bezier')).warnings[0]).toContain('free-form surfaces were left out');
});

it('names what it cannot draw', async () => {
  await expect(open('splat-compressed.ply')).rejects.toThrow('compressed Gaussian splats');
  expect((await open('edges-beside-faces.ply')).warnings).toEqual([
    expect.stringContaining('edges were left out'),
  ]);
});

it('keeps the colour space of each part, and converts it for a GLB', async () => {
  const model = await open('c-brown.obj', 'brown.mtl', 'plain.gltf');
  expect(model.parts.map(({ colorSpace }) => colorSpace)).toEqual(['linear', 'srgb']);
  const [{ bytes }] = await writeModel(model, 'glb');
  expect(jsonOf(bytes).materials[0].pbrMetallicRoughness.baseColorFactor).toEqual(
    [0.214, 0.051, 0.01, 1].map((x) => expect.closeTo(x, 3)),
  );
});

it.each([
  ...['glb', 'obj', 'ply', 'stl'].map((format) => [['mesh.obj', 'cloud.obj'], format, ['points']]),
  [['far.obj'], 'stl', ['this far from zero']],
  [['far.obj'], 'ply', []],
  [['mesh.obj'], 'stl', []],
  [['vertex-alpha.gltf'], 'obj', ['alpha', 'single-sided']],
])('saves %s as %s, and tells of %s', async (names, format, losses) => {
  const told = [];
  await writeModel(await open(...names), format, { onWarning: (text) => told.push(text) });
  expect(told).toEqual(losses.map((text) => expect.stringContaining(text)));
});
