// The scene of the lighting workloads: a brass teapot under four attenuated point lights, by Blinn's model.

import { mat3, mat4, type MaterialPreset, materials, vec3 } from '@eyespace/core-as';
import { concatenate, itemOf, tabulate } from './inputs.js';

export interface SceneLight {
  type: 'point';
  position: number[];
  attenuation: number[];
  diffuse: number[];
  specular: number[];
}

export interface LitScene {
  modelView: Float32Array;
  material: MaterialPreset;
  lights: SceneLight[];
}

/** The constant parts of the formula, as the rivals take them: each light's colours times the material's. */
export interface PremultipliedScene {
  modelView: number[];
  normalMatrix: number[];
  unlit: number[];
  shininess: number;
  lights: SceneLight[];
}

export function litScene(): LitScene {
  const light = (position: number[], color: number[]): SceneLight => ({
    type: 'point',
    position,
    attenuation: [1, 0.02, 0.005],
    diffuse: color,
    specular: color,
  });
  return {
    modelView: mat4.lookAt([3, -8, 5], [0, 0, 1.5], [0, 0, 1]),
    material: { ...materials.brass, shininess: 27.9 },
    lights: [
      light([-6, 5, -2], [0.6, 0.55, 0.5]),
      light([6, 2, -3], [0.2, 0.25, 0.35]),
      light([0, 8, -14], [0.3, 0.3, 0.3]),
      light([1, -5, -1], [0.2, 0.15, 0.1]),
    ],
  };
}

export function premultiply({ modelView, material, lights }: LitScene): PremultipliedScene {
  const times = (a: readonly number[], b: readonly number[]): number[] => [
    a[0] * b[0],
    a[1] * b[1],
    a[2] * b[2],
  ];
  return {
    modelView: [...modelView],
    normalMatrix: [...(mat3.normalMatrix(modelView) ?? [])],
    unlit: times(material.ambient, [0.2, 0.2, 0.2]),
    shininess: material.shininess,
    lights: lights.map((light) => ({
      ...light,
      diffuse: times(light.diffuse, material.diffuse),
      specular: times(light.specular, material.specular),
    })),
  };
}

/** The layout of the scalar control. */
export function packScene({
  modelView,
  normalMatrix,
  unlit,
  shininess,
  lights,
}: PremultipliedScene): Float32Array {
  const records = lights.flatMap((light) => [
    light.position,
    light.attenuation,
    light.diffuse,
    light.specular,
  ]);
  return concatenate([
    modelView,
    normalMatrix,
    unlit,
    [shininess / 2, 2 ** (-48 / shininess)],
    ...records,
  ]);
}

export function referenceColors(
  positions: Float32Array,
  normals: Float32Array,
  scene: LitScene,
): Float32Array {
  const { modelView, normalMatrix, unlit, shininess, lights } = premultiply(scene);
  const [p, n, v, l, color] = Array.from({ length: 5 }, () => new Float64Array(4));
  return tabulate(positions.length / 3, 4, (i) => {
    vec3.transformMat4(itemOf(positions, 3, i), modelView, p);
    vec3.normalize(vec3.transformMat3(itemOf(normals, 3, i), normalMatrix, n), n);
    vec3.normalize(vec3.negate(p, v), v);
    color.set([...unlit, 1]);
    for (const { position, attenuation, diffuse, specular } of lights) {
      const d = vec3.distance(position, p),
        f = 1 / vec3.dot(attenuation, [1, d, d * d]);
      const nl = vec3.dot(n, vec3.normalize(vec3.subtract(position, p, l), l));
      if (nl <= 0) continue;
      const nh = vec3.dot(n, vec3.normalize(vec3.add(l, v, l), l));
      vec3.addScaled(
        vec3.addScaled(color, diffuse, f * nl, color),
        specular,
        f * Math.max(nh, 0) ** shininess,
        color,
      );
    }
    return color;
  });
}
