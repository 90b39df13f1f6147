// colour = emissive + ka·ambient + Σ f·(kd·Id·max(n·l, 0) + ks·Is·s)
//
// s is (n·h)^shininess for Blinn and (r·v)^shininess for Phong, and 0 where n·l ≤ 0. f is the light's
// attenuation and spot factor. Everything is in eye space.

import { Index } from './index-mask.js';
import { LightField, LightingField, LightType } from '../backend/layout.js';
import { power, preparePower } from './power.js';
import { inverseLength } from './unit.js';

// prettier-ignore
export function lightVertices(block: Float32Array, positions: Float32Array, normals: Float32Array, colors: Float32Array | undefined, out: Float32Array, count: number): void {
  preparePower();
  const M = LightingField.ModelView, N = LightingField.NormalMatrix;
  const m0 = block[M], m4 = block[M + 4], m8 = block[M + 8], m12 = block[M + 12];
  const m1 = block[M + 1], m5 = block[M + 5], m9 = block[M + 9], m13 = block[M + 13];
  const m2 = block[M + 2], m6 = block[M + 6], m10 = block[M + 10], m14 = block[M + 14];
  const n0 = block[N], n3 = block[N + 3], n6 = block[N + 6];
  const n1 = block[N + 1], n4 = block[N + 4], n7 = block[N + 7];
  const n2 = block[N + 2], n5 = block[N + 5], n8 = block[N + 8];
  const shininess = block[LightingField.Shininess], faintest = block[LightingField.FaintestHighlight];
  const isPhong = block[LightingField.IsPhong] !== 0, isLocalViewer = block[LightingField.IsLocalViewer] !== 0;
  const lightsEnd = block.length & Index.Mask;

  for (let i = 0, o = 0, end = (3 * count) & Index.Mask; i < end; i += 3, o += 4) {
    const x = positions[i], y = positions[i + 1], z = positions[i + 2];
    const px = m0 * x + m4 * y + m8 * z + m12;
    const py = m1 * x + m5 * y + m9 * z + m13;
    const pz = m2 * x + m6 * y + m10 * z + m14;

    const a = normals[i], b = normals[i + 1], c = normals[i + 2];
    let nx = n0 * a + n3 * b + n6 * c, ny = n1 * a + n4 * b + n7 * c, nz = n2 * a + n5 * b + n8 * c;
    const toUnit = inverseLength(nx, ny, nz);
    nx *= toUnit; ny *= toUnit; nz *= toUnit;

    let vx = 0, vy = 0, vz = 1;
    if (isLocalViewer) {
      const k = -inverseLength(px, py, pz);
      vx = px * k; vy = py * k; vz = pz * k;
    }
    const nv = nx * vx + ny * vy + nz * vz;

    let diffuseR = 0, diffuseG = 0, diffuseB = 0, specularR = 0, specularG = 0, specularB = 0;
    for (let light: number = LightingField.Size; light < lightsEnd; light += LightField.Size) {
      const type = block[light + LightField.Type];
      let lx = block[light + LightField.Position], ly = block[light + LightField.Position + 1], lz = block[light + LightField.Position + 2];
      if (type !== LightType.Directional) { lx -= px; ly -= py; lz -= pz; }
      // A light at the vertex itself leaves here too.
      let nl = nx * lx + ny * ly + nz * lz;
      if (nl <= 0) continue;

      let f = 1;
      if (type !== LightType.Directional) {
        const d = Math.sqrt(lx * lx + ly * ly + lz * lz), k = 1 / d;
        lx *= k; ly *= k; lz *= k; nl *= k;
        const at = light + LightField.Attenuation;
        f = 1 / (block[at] + d * (block[at + 1] + d * block[at + 2]));
        if (type === LightType.Spot) {
          const axis = light + LightField.SpotAxis;
          const cosine = lx * block[axis] + ly * block[axis + 1] + lz * block[axis + 2];
          if (cosine < block[light + LightField.SpotCosine] || cosine <= block[light + LightField.FaintestSpot]) continue;
          f *= power(cosine, block[light + LightField.SpotExponent]);
        }
      }
      diffuseR += f * nl * block[light + LightField.Diffuse];
      diffuseG += f * nl * block[light + LightField.Diffuse + 1];
      diffuseB += f * nl * block[light + LightField.Diffuse + 2];

      if (block[light + LightField.HasSpecular] === 0) continue;
      const cosine = isPhong ? 2 * nl * nv - (lx * vx + ly * vy + lz * vz) : (nl + nv) * inverseLength(lx + vx, ly + vy, lz + vz);
      if (cosine <= faintest) continue;
      const s = f * power(cosine, shininess);
      specularR += s * block[light + LightField.Specular];
      specularG += s * block[light + LightField.Specular + 1];
      specularB += s * block[light + LightField.Specular + 2];
    }

    out[o] = channel(block, 0, colors, i, diffuseR, specularR);
    out[o + 1] = channel(block, 1, colors, i, diffuseG, specularG);
    out[o + 2] = channel(block, 2, colors, i, diffuseB, specularB);
    out[o + 3] = block[LightingField.Opacity];
  }
}

/** One of red, green and blue, from the light that reaches the vertex at `colors[at]`. */
function channel(
  block: Float32Array,
  k: number,
  colors: Float32Array | undefined,
  at: number,
  diffuse: number,
  specular: number,
): number {
  const ka = colors ? colors[at + k] : block[LightingField.MaterialAmbient + k];
  const kd = colors ? ka : block[LightingField.MaterialDiffuse + k];
  return (
    block[LightingField.Emissive + k] +
    ka * block[LightingField.AmbientLight + k] +
    kd * diffuse +
    specular
  );
}
