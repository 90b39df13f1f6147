import type { Part } from '../scene/part.js';
import type { Shading } from '../state/state.js';
import { withLearnersSource } from './learner-glsl.js';
import { LIGHTING_GLSL } from './lighting-glsl.js';

/** A shading mode, or one of the two overlays that are drawn from the mesh itself. */
export type SurfaceMode = Exclude<Shading, 'path-traced'> | 'wireframe' | 'hairs';

/** Attribute locations. A matrix takes one for each column. */
export const enum Attribute {
  Position = 0,
  Normal = 1,
  Tint = 2,
  Alpha = 3,
  Uvs = 4,
  FrontColor = 5,
  BackColor = 6,
  FrontHighlight = 7,
  BackHighlight = 8,
  ModelView = 9,
  NormalMatrix = 13,
}

/** The textures of a part, each on the unit after its place here. */
export const MAP_NAMES = ['base', 'glow', 'alpha'] as const;

/** What a part may need of its shader, each with a bit in {@link featuresOf}. A plain part pays for none of them. */
const FEATURES: readonly string[] = [
  'BASE_MAP',
  'GLOW_MAP',
  'ALPHA_MAP',
  'ALPHAS',
  'MASK',
  'AFFINE',
];

export function featuresOf({ maps, alphas, alphaCutoff }: Part, isAffine: boolean): number {
  return (
    (maps?.base ? 1 : 0) |
    (maps?.glow ? 2 : 0) |
    (maps?.alpha ? 4 : 0) |
    (alphas ? 8 : 0) |
    (alphaCutoff === undefined ? 0 : 16) |
    (isAffine ? 32 : 0)
  );
}

/** `PASSED` is `out` in the vertex shader, and `in` in the fragment shader. */
const VARYINGS: string = /* glsl */ `
#if defined(BASE_MAP) || defined(GLOW_MAP) || defined(ALPHA_MAP)
#define TEXTURED
#endif
#if defined(GOURAUD_CPU) || defined(GOURAUD_GPU)
#define GOURAUD
#endif

PASSED vec3 p, n, vertexTint;
#if defined(GOURAUD)
// The whole colour; or with textures, the matte terms and the highlights apart.
PASSED vec3 front, back;
#if defined(TEXTURED)
PASSED vec3 frontHighlight, backHighlight;
#endif
#endif
#if defined(TEXTURED)
PASSED vec4 uvs;
#endif
#if defined(ALPHAS)
PASSED float alpha;
#endif
// The GPU always corrects for perspective. Sending a value times w, and dividing by w sent alone, undoes that.
#if defined(AFFINE)
PASSED float clipW;
#define SENT(value) ((value) * clipW)
#define READ(value) ((value) / clipW)
#else
#define SENT(value) (value)
#define READ(value) (value)
#endif
`;

/** Only where it is read, since a flat varying makes ANGLE on Metal rewrite the indices at each draw. */
const FLAT_VARYING: string = 'flat PASSED vec3 corner;';

const VERTEX: string = /* glsl */ `
layout(location = ${Attribute.Position}) in vec4 position;
layout(location = ${Attribute.Normal}) in vec3 normal;
layout(location = ${Attribute.Tint}) in vec3 tint;
layout(location = ${Attribute.Alpha}) in float ownAlpha;
layout(location = ${Attribute.Uvs}) in vec4 ownUvs;
// Some drivers count those that are not read, and gl_VertexID too, against the limit of 16.
#if defined(GOURAUD_CPU)
layout(location = ${Attribute.FrontColor}) in vec3 litFront;
layout(location = ${Attribute.BackColor}) in vec3 litBack;
layout(location = ${Attribute.FrontHighlight}) in vec3 litFrontHighlight;
layout(location = ${Attribute.BackHighlight}) in vec3 litBackHighlight;
#endif
// Attributes, so that one shader serves a single model and a field of instances.
layout(location = ${Attribute.ModelView}) in mat4 modelView;
layout(location = ${Attribute.NormalMatrix}) in mat3 normalMatrix;

uniform mat4 eyeToClip;
uniform bool hasWrongNormals, isTwoSided;
uniform float hairLength, pointSize, lineBias;

#if defined(GOURAUD)
// Clamped before it is interpolated, as in OpenGL.
Lit lightVertex(int side) {
#if defined(GOURAUD_GPU)
  Lit lit = light(p, side == 0 ? n : -n, tint, side, 0.0);
#if !defined(TEXTURED)
  lit.matte += materialEmissive[side].rgb + lit.highlight;
#endif
#elif defined(TEXTURED)
  Lit lit = Lit(side == 0 ? litFront : litBack, side == 0 ? litFrontHighlight : litBackHighlight);
#else
  Lit lit = Lit(side == 0 ? litFront : litBack, vec3(0));
#endif
  return Lit(clamp(lit.matte, 0.0, 1.0), clamp(lit.highlight, 0.0, 1.0));
}
#endif

void main() {
  p = (modelView * position).xyz;
  n = unit((hasWrongNormals ? mat3(modelView) : normalMatrix) * normal);
#if defined(AFFINE)
  clipW = (eyeToClip * vec4(p, 1)).w;
#endif
  vertexTint = SENT(tint);
#if defined(GOURAUD)
  Lit outer = lightVertex(0), inner = outer;
  if (isTwoSided) inner = lightVertex(1);
  front = SENT(outer.matte);
  back = SENT(inner.matte);
#if defined(TEXTURED)
  frontHighlight = SENT(outer.highlight);
  backHighlight = SENT(inner.highlight);
#endif
#endif
#if defined(TEXTURED)
  uvs = SENT(ownUvs);
#endif
#if defined(ALPHAS)
  alpha = SENT(ownAlpha);
#endif
#if defined(FLAT)
  corner = p;
#elif defined(HAIRS)
  p += float(gl_VertexID & 1) * hairLength * n;
#endif
  n = SENT(n);
  gl_Position = eyeToClip * vec4(p, 1);
#if defined(WIREFRAME)
  gl_Position.z -= lineBias;
#endif
  gl_PointSize = pointSize;
}`;

const FRAGMENT: string = /* glsl */ `
uniform mat4 projection;
uniform bool isTwoSided, isOutside, isBaseTransparent;
uniform vec3 background;
uniform vec4 hairColor, alphaChannel;
uniform float lineOpacity, alphaCutoff;
uniform vec2 depthSpan;
uniform sampler2D baseMap, glowMap, alphaMap;

out vec4 pixel;

// What multiplies the matte terms, and the opacity.
vec4 paint(int side) {
  vec4 color = vec4(1, 1, 1, materialDiffuse[side].w);
#if defined(BASE_MAP)
  vec4 texel = texture(baseMap, READ(uvs.xy));
  color *= vec4(texel.rgb, isBaseTransparent ? texel.a : 1.0);
#endif
#if defined(ALPHA_MAP)
  color.a *= dot(texture(alphaMap, READ(uvs.xy)), alphaChannel);
#endif
#if defined(ALPHAS)
  color.a *= READ(alpha);
#endif
  return color;
}

vec4 finish(Lit lit, vec4 color, int side) {
  vec3 emitted = materialEmissive[side].rgb;
#if defined(GLOW_MAP)
  emitted *= texture(glowMap, READ(uvs.zw)).rgb;
#endif
  return vec4(emitted + color.rgb * lit.matte + lit.highlight, color.a);
}

void main() {
  int side = isTwoSided && !gl_FrontFacing ? 1 : 0;
  vec3 facing = side == 1 ? -n : n;
  vec4 clip = projection * vec4(p, 1), color = paint(side);
#if defined(GOURAUD) && defined(TEXTURED)
  pixel = finish(Lit(READ(side == 0 ? front : back), READ(side == 0 ? frontHighlight : backHighlight)), color, side);
#elif defined(GOURAUD)
  pixel = vec4(READ(side == 0 ? front : back), color.a);
#elif defined(FLAT)
  // The triangle's own normal, on the side that is seen, and one corner for all of its pixels.
  vec3 seen = cross(unit(dFdx(p)), unit(dFdy(p)));
  pixel = finish(light(corner, gl_FrontFacing || isTwoSided ? seen : -seen, READ(vertexTint), side, 0.0), color, side);
#elif defined(PHONG)
  pixel = finish(light(p, facing, READ(vertexTint), side, 0.0), color, side);
#elif defined(TOON)
  pixel = finish(light(p, facing, READ(vertexTint), side, 3.0), color, side);
  pixel.rgb *= 0.15 + 0.85 * smoothstep(0.2, 0.25, abs(dot(unit(n), unit(-p))));
#elif defined(NORMALS)
  pixel = vec4(0.5 + 0.5 * unit(facing), 1);
#elif defined(DEPTH)
  // The depth buffer's value, stretched over the model: white is near.
  pixel = vec4(vec3(1.0 - (clip.z / clip.w - depthSpan.x) / (depthSpan.y - depthSpan.x)), 1);
#elif defined(HAIRS)
  pixel = hairColor;
#else
  // Dark on a light material, and light on a dark one.
  pixel = vec4(vec3(dot(materialDiffuse[side].rgb, vec3(0.3, 0.6, 0.1)) > 0.45 ? 0.05 : 0.95), lineOpacity);
#endif
#if defined(MASK)
  if (color.a < alphaCutoff) discard;
  pixel.a = 1.0;
#endif
  pixel = clamp(pixel, 0.0, 1.0);
  if (isOutside && any(greaterThan(abs(clip.xyz), vec3(clip.w)))) {
    pixel.rgb = mix(background, vec3(dot(pixel.rgb, vec3(0.3, 0.6, 0.1))), 0.3);
  }
}`;

/** The learner's lighting takes the place of the built-in one, in the stage where that runs. */
const HOSTS: Partial<Record<SurfaceMode, [mode: SurfaceMode, stage: number]>> = {
  'custom-vertex': ['gouraud-gpu', 0],
  'custom-fragment': ['phong', 1],
};

/** `source` is for the custom modes. */
export function surfaceShaders(
  mode: SurfaceMode,
  features: number,
  source: string = '',
): [vertex: string, fragment: string] {
  const [host, customStage] = HOSTS[mode] ?? [mode, -1],
    names = [
      host.toUpperCase().replace('-', '_'),
      ...FEATURES.filter((_, bit) => features & (1 << bit)),
    ];
  const [vertex, fragment] = [VERTEX, FRAGMENT].map((body, stage) => {
    const isCustom = stage === customStage;
    const own = [
      '#version 300 es',
      ...[...names, ...(isCustom ? ['CUSTOM'] : [])].map((name) => `#define ${name}`),
      `#define PASSED ${stage === 0 ? 'out' : 'in'}`,
      'precision highp float;\nprecision highp int;',
      LIGHTING_GLSL + VARYINGS + (mode === 'flat' ? FLAT_VARYING : '') + body,
    ].join('\n');
    return isCustom ? withLearnersSource(own, source) : own;
  });
  return [vertex, fragment];
}
