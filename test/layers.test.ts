import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

/** What the project's linter says of a project that has only these files. */
function lint(files) {
  const root = mkdtempSync(join(tmpdir(), 'eyespace-layers-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const path of ['.oxlintrc.json', 'layers.json', 'package.json', 'scripts'])
    cpSync(path, join(root, path), { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'packages', path)), { recursive: true });
    writeFileSync(join(root, 'packages', path), text);
  }
  const oxlint = resolve('node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [oxlint, '-f', 'json', 'packages'], { cwd: root });
  return JSON.parse(stdout).diagnostics.map(({ message }) => message);
}

it('allows an import from a lower layer', () => {
  expect(lint({ 'viewer/src/scene/a.ts': "export { b } from '../formats/b.js';" })).toEqual([]);
});

it.each([
  ['viewer/src/formats/gltf/a.ts', "export * from '../../scene/b.js';", 'formats', 'scene'],
  ['viewer/src/ui/a.ts', "export type { B } from '../shell/b.js';", 'ui', 'shell'],
  ['viewer/src/ui/a.ts', "export type B = import('../shell/b.js').B;", 'ui', 'shell'],
  ['bench/src/contenders/a.ts', "await import('../workloads/b.js');", 'contenders', 'workloads'],
  ['math-ts/src/families/rays/a.ts', "import '../points/b.js';", 'rays', 'points'],
  ['core-as/assembly/simd/a.ts', "import '../families/rays/b';", 'simd', 'families'],
  ['core-as/src/heap.ts', "import './index.js';", 'heap', 'index'],
])('refuses %s: %s', (path, text, from, to) => {
  expect(lint({ [path]: text })).toEqual([
    `${from} may not import ${to}, which is not beneath it in layers.json.`,
  ]);
});

it.each([
  ['math-ts/src/data/a.ts', "import '@eyespace/math-ts';"],
  ['core-as/src/gaps.ts', "import '../../viewer/src/common/words.js';"],
])('refuses a way around the layers in %s: %s', (path, text) => {
  expect(lint({ [path]: text })).toEqual([
    'Import another package by its name, and this one by a relative path.',
  ]);
});

it('refuses a folder that has no layer', () => {
  expect(lint({ 'viewer/src/new/a.ts': 'export const a = 1;' })).toEqual([
    'Give packages/viewer/src/new a layer in layers.json.',
  ]);
});

it('refuses a circle within a folder, even of types', () => {
  const faults = lint({
    'viewer/src/ui/a.ts': "import type { B } from './b.js';\nexport type A = B[];",
    'viewer/src/ui/b.ts': "import type { A } from './a.js';\nexport type B = { a: A };",
  });
  expect(faults.join()).toMatch(/cycle/);
});
