import type { Shading } from '../state/state.js';
import { LIGHTING_GLSL } from './lighting-glsl.js';

/** A shading mode, or one of the two overlays that are drawn from the mesh itself. */
export type SurfaceMode = Exclude<Shading, 'path-traced'> | 'wireframe' | 'hairs';

/** Attribute locations. A matrix takes one for each column. */
export const enum Attribute {
  Position = 0,
  Normal = 1,
  Tint = 2,
  FrontColor = 3,
  BackColor = 4,
  ModelView = 5,
  NormalMatrix = 9,
}

const VERTEX: string = /* glsl */ `
layout(location = ${Attribute.Position}) in vec4 position;
layout(location = ${Attribute.Normal}) in vec3 normal;
layout(location = ${Attribute.Tint}) in vec3 tint;
layout(location = ${Attribute.FrontColor}) in vec4 frontColor;
layout(location = ${Attribute.BackColor}) in vec4 backColor;
// Attributes, so that one shader serves a single model and a field of instances.
layout(location = ${Attribute.ModelView}) in mat4 modelView;
layout(location = ${Attribute.NormalMatrix}) in mat3 normalMatrix;

uniform mat4 eyeToClip;
uniform bool hasWrongNormals, isTwoSided;
uniform float hairLength, pointSize, lineBias;

out vec3 p, n, vertexTint;
out vec4 front, back;
flat out vec3 corner;

void main() {
  p = (modelView * position).xyz;
  n = unit((hasWrongNormals ? mat3(modelView) : normalMatrix) * normal);
  corner = p;
  vertexTint = tint;
#if defined(GOURAUD_CPU)
  front = frontColor;
  back = isTwoSided ? backColor : front;
#elif defined(GOURAUD_GPU)
  front = light(p, n, tint, 0, 0.0);
  back = isTwoSided ? light(p, -n, tint, 1, 0.0) : front;
#else
  front = back = vec4(0);
#endif
  // As OpenGL does, before they are interpolated.
  front = clamp(front, 0.0, 1.0);
  back = clamp(back, 0.0, 1.0);
#if defined(HAIRS)
  p += float(gl_VertexID & 1) * hairLength * n;
#endif
  gl_Position = eyeToClip * vec4(p, 1);
#if defined(WIREFRAME)
  gl_Position.z -= lineBias;
#endif
  gl_PointSize = pointSize;
}`;

const FRAGMENT: string = /* glsl */ `
uniform mat4 projection;
uniform bool isTwoSided, isOutside;
uniform vec3 background;
uniform vec4 hairColor;
uniform float lineOpacity;
uniform vec2 depthSpan;

in vec3 p, n, vertexTint;
in vec4 front, back;
flat in vec3 corner;
out vec4 pixel;

void main() {
  int side = isTwoSided && !gl_FrontFacing ? 1 : 0;
  vec3 facing = side == 1 ? -n : n;
  vec4 clip = projection * vec4(p, 1);
#if defined(GOURAUD_CPU) || defined(GOURAUD_GPU)
  pixel = gl_FrontFacing ? front : back;
#elif defined(FLAT)
  // The triangle's own normal, on the side that is seen, and one corner for all of its pixels.
  vec3 seen = cross(unit(dFdx(p)), unit(dFdy(p)));
  pixel = light(corner, gl_FrontFacing || isTwoSided ? seen : -seen, vertexTint, side, 0.0);
#elif defined(PHONG)
  pixel = light(p, facing, vertexTint, side, 0.0);
#elif defined(TOON)
  pixel = light(p, facing, vertexTint, side, 3.0);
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
  pixel = clamp(pixel, 0.0, 1.0);
  if (isOutside && any(greaterThan(abs(clip.xyz), vec3(clip.w)))) {
    pixel.rgb = mix(background, vec3(dot(pixel.rgb, vec3(0.3, 0.6, 0.1))), 0.3);
  }
}`;

export function surfaceShaders(mode: SurfaceMode): [vertex: string, fragment: string] {
  const head = `#version 300 es\n#define ${mode.toUpperCase().replace('-', '_')}\nprecision highp float;\nprecision highp int;\n${LIGHTING_GLSL}`;
  return [head + VERTEX, head + FRAGMENT];
}
