import type { PremultipliedScene } from '../job/lit-scene.js';
import { loadPoint, newPoints, storePoint } from './gl-matrix-geometry.js';
import { loadGlMatrix } from './peers.js';

export const GL_MATRIX_LIGHTING: string = 'takes powers with Math, where the core has its own';

export type Lighter = (positions: Float32Array, normals: Float32Array, out: Float32Array) => void;

/**
 * As the core does, it skips lights behind the surface and highlights too faint for f32, and raises
 * (n·h)² to half the shininess, so that h is never normalised.
 */
export async function glMatrixLighting({
  modelView,
  normalMatrix,
  unlit,
  shininess,
  lights,
}: PremultipliedScene): Promise<Lighter> {
  const {
    copy,
    dot,
    length,
    negate,
    normalize,
    scaleAndAdd,
    subtract,
    transformMat3,
    transformMat4,
  } = (await loadGlMatrix()).vec3;
  const [p, n, v, l, color] = newPoints(5);
  const faintest = 2 ** (-48 / shininess);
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
        const h = scaleAndAdd(l, v, l, 1 / d),
          nh = dot(n, h),
          base = (nh * nh) / dot(h, h);
        if (nh <= 0 || base <= faintest) continue;
        // Faster than Math.pow, which is exact to the last bit.
        scaleAndAdd(color, color, specular, f * Math.exp((shininess / 2) * Math.log(base)));
      }
      storePoint(out, o, color);
      out[o + 3] = 1;
    }
  };
}
