import { expect } from 'vitest';

/** A program that leaves what it finds of the core in `report`. */
export const PROBE = `
  import { createCore, mat4 } from '@eyespace/core-as';
  const core = createCore();
  let refusal;
  try { createCore({ backend: 'wasm' }); } catch (error) { refusal = error.message; }
  const point = [...core.transformPoints(mat4.translation([1, 2, 3]), [1, 1, 1])];
  globalThis.report = { backend: core.backend, reason: core.fallbackReason, refusal, point };`;

export function expectFallback(report, cause) {
  expect(report).toEqual({
    backend: 'ts',
    reason: expect.stringContaining(cause),
    refusal: expect.stringContaining(cause),
    point: [2, 3, 4],
  });
}
