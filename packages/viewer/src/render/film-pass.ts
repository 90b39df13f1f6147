import type { ProgramInfo } from 'twgl.js';
import type { Film } from '../path-tracer/film.js';
import { compile } from './program.js';

const VERTEX: string = /* glsl */ `#version 300 es
out vec2 uv;
void main() {
  // One triangle that covers the view.
  uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(uv * 2.0 - 1.0, 0, 1);
}`;

const FRAGMENT: string = /* glsl */ `#version 300 es
precision highp float;
uniform sampler2D film;
in vec2 uv;
out vec4 pixel;
void main() {
  pixel = texture(film, uv);
  // At the edge of what has been sampled, the filter has mixed in zeros.
  pixel.rgb /= max(pixel.a, 1e-3);
}`;

/** Lays a path-traced picture over the rasterised one, which shows through until it has been sampled. */
export class FilmPass {
  private program: ProgramInfo | undefined;
  private readonly vertexArray: WebGLVertexArrayObject;
  private readonly uploads: { texture: WebGLTexture; film?: Film; version?: number }[] = [];

  constructor(private readonly gl: WebGL2RenderingContext) {
    this.vertexArray = gl.createVertexArray();
  }

  /** Each `slot` keeps its own copy on the GPU. */
  draw(film: Film, slot: number): void {
    const { gl } = this,
      upload = (this.uploads[slot] ??= { texture: gl.createTexture() });
    gl.bindTexture(gl.TEXTURE_2D, upload.texture);
    if (upload.film !== film || upload.version !== film.version) {
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        gl.RGBA,
        film.width,
        film.height,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        film.pixels,
      );
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
      for (const wrap of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T])
        gl.texParameteri(gl.TEXTURE_2D, wrap, gl.CLAMP_TO_EDGE);
      Object.assign(upload, { film, version: film.version });
    }
    this.cover(upload.texture);
  }

  /** Stretches any texture over the viewport. */
  cover(texture: WebGLTexture): void {
    const { gl } = this;
    this.program ??= compile(gl, [VERTEX, FRAGMENT]);
    if (!this.program) return;
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.useProgram(this.program.program);
    gl.bindVertexArray(this.vertexArray);
    gl.disable(gl.DEPTH_TEST);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    gl.enable(gl.DEPTH_TEST);
  }
}
