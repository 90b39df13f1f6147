// WebGL's own lines are one pixel wide. So each stroke is a quad, made in the vertex shader, of which
// the fragment shader keeps what is near enough to the segment. A dot is a stroke of no length.

import { type ProgramInfo, setUniforms } from 'twgl.js';
import { type Sketch, STROKE_FLOATS } from '../scene/sketch.js';
import type { View } from '../scene/views.js';
import type { Buffers } from './buffers.js';
import { compile } from './program.js';

const VERTEX: string = /* glsl */ `#version 300 es
layout(location = 0) in vec4 start; // w: the width
layout(location = 1) in vec4 end;   // w: the opacity where hidden
layout(location = 2) in vec4 color;
uniform mat4 worldToClip;
uniform vec4 viewport;
uniform float pixelRatio;
uniform bool isHidden;
// The same at every corner, so they need not be flat, which is slow on Metal.
out vec4 ends, ink;
out float radius;

vec3 toWindow(vec4 clip) {
  return vec3(viewport.xy + viewport.zw * (0.5 + 0.5 * clip.xy / clip.w), clip.z / clip.w);
}

void main() {
  vec4 a = worldToClip * vec4(start.xyz, 1), b = worldToClip * vec4(end.xyz, 1);
  // The division by w is done here, so the near plane must be too.
  float beforeA = a.z + a.w, beforeB = b.z + b.w;
  vec4 onPlane = mix(a, b, beforeA / (beforeA - beforeB));
  if (beforeA < 0.0) a = onPlane;
  else if (beforeB < 0.0) b = onPlane;
  vec3 p = toWindow(a), q = toWindow(b);

  radius = 0.5 * start.w * pixelRatio;
  ends = vec4(p.xy, q.xy);
  ink = vec4(color.rgb, color.a * (isHidden ? end.w : 1.0));
  vec2 along = distance(p.xy, q.xy) > 0.01 ? normalize(q.xy - p.xy) : vec2(1, 0);
  vec2 side = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
  vec3 tip = side.x < 0.0 ? p : q;
  vec2 corner = tip.xy + (radius + 1.0) * (side.x * along + side.y * vec2(-along.y, along.x));
  gl_Position = vec4(2.0 * (corner - viewport.xy) / viewport.zw - 1.0, max(tip.z - 2e-4, -1.0), 1);
  if (max(beforeA, beforeB) < 0.0 || min(a.w, b.w) <= 0.0 || ink.a == 0.0) gl_Position = vec4(2, 2, 2, 1);
}`;

const FRAGMENT: string = /* glsl */ `#version 300 es
precision highp float;
in vec4 ends, ink;
in float radius;
out vec4 pixel;

void main() {
  vec2 span = ends.zw - ends.xy, offset = gl_FragCoord.xy - ends.xy;
  float t = clamp(dot(offset, span) / max(dot(span, span), 1e-6), 0.0, 1.0);
  pixel = vec4(ink.rgb, ink.a * clamp(radius + 0.5 - distance(offset, t * span), 0.0, 1.0));
}`;

export class SketchPass {
  private readonly program: ProgramInfo | undefined;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly packed: WeakMap<Sketch, Float32Array> = new WeakMap();
  private readonly uniforms = {
    worldToClip: new Float32Array() as Float32Array,
    viewport: [0, 0, 1, 1],
    pixelRatio: 1,
    isHidden: false,
  };

  constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly buffers: Buffers,
  ) {
    this.program = compile(gl, [VERTEX, FRAGMENT]);
    this.vertexArray = gl.createVertexArray();
  }

  draw(sketch: Sketch, view: View, pixelRatio: number): void {
    const { gl, program, uniforms } = this;
    if (!program || sketch.strokes.length === 0) return;
    const strokes = this.packed.get(sketch) ?? Float32Array.from(sketch.strokes);
    this.packed.set(sketch, strokes);
    gl.bindVertexArray(this.vertexArray);
    this.buffers.bind(gl.ARRAY_BUFFER, strokes, 0, strokes.length);
    for (let location = 0; location < 3; location++) {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 4, gl.FLOAT, false, 4 * STROKE_FLOATS, 16 * location);
      gl.vertexAttribDivisor(location, 1);
    }
    gl.useProgram(program.program);
    gl.depthMask(false);
    uniforms.worldToClip = view.worldToClip;
    uniforms.viewport = view.viewport;
    uniforms.pixelRatio = pixelRatio;
    // First what the surfaces hide, faintly, and then the rest.
    for (let pass = 0; pass < 2; pass++) {
      uniforms.isHidden = pass === 0;
      setUniforms(program, uniforms);
      gl.depthFunc(pass === 0 ? gl.GREATER : gl.LEQUAL);
      gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, strokes.length / STROKE_FLOATS);
    }
  }
}
