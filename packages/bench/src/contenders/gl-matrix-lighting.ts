import type { PremultipliedScene } from '../job/lit-scene.js';
import { loadPoint, newPoints, storePoint } from './gl-matrix-geometry.js';
import { loadGlMatrix } from './peers.js';

export const GL_MATRIX_LIGHTING: string =
  'the same formula in vec3 calls and Math.pow, with no allocation';

export type Lighter = (positions: Float32Array, normals: Float32Array, out: Float32Array) => void;

/** It skips lights behind the surface, and highlights too faint for f32, as the core does. */
export async function glMatrixLighting({
  modelView,
  normalMatrix,
  unlit,
  shininess,
  lights,
}: PremultipliedScene): Promise<Lighter> {
  const {
    add,
    copy,
    dot,
    length,
    negate,
    normalize,
    scale,
    scaleAndAdd,
    subtract,
    transformMat3,
    transformMat4,
  } = (await loadGlMatrix()).vec3;
  const [p, n, v, l, color] = newPoints(5);
  const faintest = 2 ** (-24 / shininess);
  return (positions, normals, out) => {
    for (let i = 0, o = 0; i < positions.length; i += 3, o += 4) {
      transformMat4(p, loadPoint(p, positions, i), modelView);
      normalize(n, transformMat3(n, loadPoint(n, normals, i), normalMatrix));
      normalize(v, negate(v, p));
      copy(color, unlit);
      for (let k = 0; k < lights.length; k++) {
        const { position, attenuation, diffuse, specular } = lights[k];
        const facing = dot(n, subtract(l, position, p));
        if (facing <= 0) continue;
        const d = length(l),
          f = 1 / (attenuation[0] + d * (attenuation[1] + d * attenuation[2]));
        scaleAndAdd(color, color, diffuse, (f * facing) / d);
        const nh = dot(n, normalize(l, add(l, scale(l, l, 1 / d), v)));
        if (nh > faintest) scaleAndAdd(color, color, specular, f * Math.pow(nh, shininess));
      }
      storePoint(out, o, color);
      out[o + 3] = 1;
    }
  };
}
