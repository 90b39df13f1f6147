import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { expectFallback, PROBE } from '../support/fallback.js';

function inNode(setUp, program = PROBE) {
  const flags = [
    '--import',
    `data:text/javascript,${encodeURIComponent(setUp)}`,
    '--input-type=module',
  ];
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  return JSON.parse(
    execFileSync(
      process.execPath,
      [...flags, '-e', `${program} console.log(JSON.stringify(report));`],
      { cwd },
    ),
  );
}

it('falls back where there is no WebAssembly', () => {
  expectFallback(inNode('delete globalThis.WebAssembly'), 'no WebAssembly.');
});

it('falls back where the module does not validate, as without SIMD', () => {
  const setUp =
    'WebAssembly.validate = () => false; WebAssembly.Module = function () { throw new WebAssembly.CompileError("invalid opcode"); };';
  expectFallback(inNode(setUp), 'no WebAssembly SIMD');
});

it('falls back where only a tiny module may be compiled at once, as in Chromium before 115', () => {
  const setUp = `
    const { Module } = WebAssembly;
    WebAssembly.Module = function (bytes) { if (bytes.length > 4096) throw new RangeError('larger than 4KB'); return new Module(bytes); };`;
  expectFallback(inNode(setUp), 'larger than 4KB');
});

it('compiles a family when it is first used, and once for all cores', () => {
  const setUp = `
    const { Module } = WebAssembly;
    globalThis.compiles = 0;
    WebAssembly.Module = function (bytes) { compiles++; return new Module(bytes); };`;
  const program = `
    import { createCore, mat4 } from '@eyespace/core-as';
    const [core, other] = [createCore(), createCore()], m = mat4.identity();
    const steps = [() => {}, () => core.invertMatrices(m), () => core.normalMatrices(m), () => other.invertMatrices(m), () => core.transformPoints(m, [])];
    const report = steps.map((step) => (step(), compiles));`;
  // The first is the probe that decides the back end.
  expect(inNode(setUp, program)).toEqual([1, 2, 2, 2, 3]);
});

const refuseAbove = (pages) => `
  const { Memory } = WebAssembly;
  WebAssembly.Memory = function (size) { if (size.initial > ${pages}) throw new RangeError('out of memory'); return new Memory(size); };`;

it('takes a smaller heap where the platform refuses, and falls back where it refuses any', () => {
  expect(inNode(refuseAbove(100))).toEqual({ backend: 'wasm', point: [2, 3, 4] });
  expectFallback(inNode(refuseAbove(0)), 'could not be reserved');
});
