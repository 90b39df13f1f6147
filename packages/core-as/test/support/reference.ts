// The textbook formulas in doubles, written for clarity and sharing no code with the kernels.

import { mat3, vec3 } from 'gl-matrix';
import { item, items } from './index.js';

const unit = (v) => vec3.normalize([], v);
const rgb = (color) => (typeof color === 'number' ? [color, color, color] : color);

export function referenceLighting(positions, normals, lighting) {
  const {
    modelView = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
    lights = [],
    colors,
  } = lighting;
  const material = {
    ambient: 0.2,
    diffuse: 0.8,
    specular: 0,
    emissive: 0,
    shininess: 32,
    opacity: 1,
    ...lighting.material,
  };
  const normalMatrix = mat3.normalFromMat4([], modelView);
  return items(positions, 3).flatMap((position, i) => {
    const p = vec3.transformMat4([], position, modelView);
    const n = vec3.scale(
      [],
      unit(vec3.transformMat3([], item(normals, 3, i), normalMatrix)),
      lighting.side === 'back' ? -1 : 1,
    );
    const v = lighting.viewer === 'distant' ? [0, 0, 1] : unit(vec3.negate([], p));
    const ka = colors ? item(colors, 3, i) : rgb(material.ambient);
    const kd = colors ? ka : rgb(material.diffuse);
    const color = ka.map((k, c) => rgb(material.emissive)[c] + k * rgb(lighting.ambient ?? 0.2)[c]);
    for (const light of lights) {
      const { l, f } = incidence(light, p);
      const nl = vec3.dot(n, l);
      const r = vec3.scaleAndAdd([], vec3.negate([], l), n, 2 * nl);
      const cosine =
        lighting.model === 'phong' ? vec3.dot(r, v) : vec3.dot(n, unit(vec3.add([], l, v)));
      const s = nl > 0 ? Math.max(cosine, 0) ** material.shininess : 0;
      for (let c = 0; c < 3; c++) {
        color[c] += ka[c] * rgb(light.ambient ?? 0)[c];
        color[c] += f * kd[c] * rgb(light.diffuse ?? 1)[c] * Math.max(nl, 0);
        color[c] += f * rgb(material.specular)[c] * rgb(light.specular ?? 1)[c] * s;
      }
    }
    return [...color, material.opacity];
  });
}

function incidence(light, p) {
  if (light.type === 'directional') return { l: unit(vec3.negate([], light.direction)), f: 1 };
  const l = unit(vec3.subtract([], light.position, p));
  const d = vec3.distance(light.position, p);
  const [a, b, c] = light.attenuation ?? [1, 0, 0];
  const f = d === 0 ? 0 : 1 / (a + b * d + c * d * d);
  if (light.type === 'point') return { l, f };
  const cosine = -vec3.dot(l, unit(light.direction));
  return {
    l,
    f: cosine < Math.cos(light.cutoff) ? 0 : f * Math.max(cosine, 0) ** (light.exponent ?? 0),
  };
}

const cubic = (t) => [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
const slope = (t) => [-3 * (1 - t) ** 2, 3 * (1 - t) * (1 - 3 * t), 3 * t * (2 - 3 * t), 3 * t * t];

function blend(patch, alongU, alongV) {
  const sum = [0, 0, 0];
  items(patch, 3).forEach((p, k) => vec3.scaleAndAdd(sum, sum, p, alongU[k % 4] * alongV[k >> 2]));
  return sum;
}

export const patchPoint = (patch, u, v) => blend(patch, cubic(u), cubic(v));

/** ∂p/∂u × ∂p/∂v, not made unit. */
export const patchCross = (patch, u, v) =>
  vec3.cross([], blend(patch, slope(u), cubic(v)), blend(patch, cubic(u), slope(v)));

/** The normal a short way along the line to the middle of the patch. */
export function nearbyNormal(patch, u, v, step = 1e-5) {
  const cross = patchCross(patch, u + step * (0.5 - u), v + step * (0.5 - v));
  return cross.map((x) => x / Math.hypot(...cross));
}
