// What a learner's shader starts from. Blinn's is the default, which links leave out, so its meaning is fixed.

import type { SetUp } from './state.js';

const HEAD: string = `// One light's share of the colour. The unit vectors are in eye space:
// n is the normal, l points to the light, and v to the viewer.
vec3 shade(vec3 n, vec3 l, vec3 v, Light light, Material material) {`;

const withHighlight = (lines: string): string => `${HEAD}
  float facing = dot(n, l);
  if (facing <= 0.0) return vec3(0);
${lines}
  return light.diffuse * material.diffuse * facing
    + light.specular * material.specular * shine;
}`;

export const STARTING_POINTS: Readonly<
  Record<'Lambert' | 'Phong' | 'Blinn' | 'Toon' | 'Rim light', string>
> = {
  Lambert: `${HEAD}
  return light.diffuse * material.diffuse * max(dot(n, l), 0.0);
}`,
  Phong: withHighlight(`  vec3 r = reflect(-l, n);
  float shine = pow(max(dot(r, v), 0.0), material.shininess);`),
  Blinn: withHighlight(`  vec3 h = normalize(l + v);
  float shine = pow(max(dot(n, h), 0.0), material.shininess);`),
  Toon: withHighlight(`  facing = round(3.0 * facing) / 3.0;
  vec3 h = normalize(l + v);
  float shine = step(0.5, pow(max(dot(n, h), 0.0), material.shininess));`),
  'Rim light': `${HEAD}
  float facing = max(dot(n, l), 0.0);
  // Brightest where the surface turns away from the viewer.
  float rim = pow(1.0 - clamp(dot(n, v), 0.0, 1.0), 3.0);
  return light.diffuse * (material.diffuse * facing + 0.6 * rim);
}`,
};

export function isCustom({ shading }: Pick<SetUp, 'shading'>): boolean {
  return shading === 'custom-vertex' || shading === 'custom-fragment';
}
