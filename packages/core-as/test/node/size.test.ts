import { expect, it } from 'vitest';
import { bundle, programWith, sizeOf } from '../../../../scripts/bundle-size.js';
import { FAMILIES } from '../support/calls.js';

it('ships matrices alone, with the fallback, in under 12 KB gzipped', () => {
  expect(sizeOf(bundle(programWith('matrixCalls'))).gzippedBytes).toBeLessThan(12_000);
});

it.each(Object.keys(FAMILIES))('bundles %s with no other family', (name) => {
  const namedIn = (code) =>
    Object.keys(FAMILIES).filter((each) =>
      FAMILIES[each].some((call) => new RegExp(`\\b${call}:`).test(code)),
    );
  const [withWasm, without] = ['core-as', 'math-ts'].map((from) =>
    bundle(programWith(name, `@eyespace/${from}`)),
  );
  expect([namedIn(withWasm), namedIn(without)]).toEqual([[name], [name]]);
  expect(withWasm.match(/\btext:/g)).toHaveLength(1);
  expect(without).not.toContain('WebAssembly');
});
