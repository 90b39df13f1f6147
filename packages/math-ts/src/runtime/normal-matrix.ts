import { normalMatrix } from '../values/mat3.js';

const exact: Float64Array = /* @__PURE__ */ new Float64Array(9);

/**
 * Writes the matrix that turns normals under the 4×4 matrix at the start of `block`; zeros if that is
 * singular. Only directions matter, so its largest entry is made ±1, and any scale survives f32.
 */
export function writeNormalMatrix(block: Float32Array, offset: number, sign: 1 | -1): void {
  if (normalMatrix(block, exact) === null) {
    block.fill(0, offset, offset + 9);
    return;
  }
  let largest = 0;
  for (let i = 0; i < 9; i++) if (Math.abs(exact[i]) > largest) largest = Math.abs(exact[i]);
  const scale = sign / largest;
  for (let i = 0; i < 9; i++) block[offset + i] = exact[i] * scale;
}
