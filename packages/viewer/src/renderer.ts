import * as twgl from 'twgl.js';
import type { LitMesh } from './lit-mesh.js';

const VERTEX: string = `#version 300 es
uniform mat4 mvp; in vec4 position; in vec4 color; out vec4 shade;
void main() { gl_Position = mvp * position; shade = color; }`;
const FRAGMENT: string = `#version 300 es
precision highp float; in vec4 shade; out vec4 pixel;
void main() { pixel = shade; }`;

export function createRenderer(
  gl: WebGL2RenderingContext,
): (lit: LitMesh, mvp: Float32Array) => void {
  const program = twgl.createProgramInfo(gl, [VERTEX, FRAGMENT]);
  const buffers = twgl.createBufferInfoFromArrays(gl, {
    position: [0, 0, 0],
    color: [0, 0, 0, 0],
    indices: new Uint32Array(3),
  });
  const { position, color } = buffers.attribs ?? {};
  let uploaded: LitMesh | undefined;
  return (lit, mvp) => {
    gl.useProgram(program.program);
    twgl.setBuffersAndAttributes(gl, program, buffers);
    if (lit !== uploaded) {
      twgl.setAttribInfoBufferFromArray(gl, position, lit.mesh.positions);
      gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, lit.mesh.indices, gl.STATIC_DRAW);
      uploaded = lit;
    }
    twgl.setAttribInfoBufferFromArray(gl, color, lit.colors);
    twgl.setUniforms(program, { mvp });
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.clearColor(0.07, 0.08, 0.1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.enable(gl.DEPTH_TEST);
    gl.drawElements(gl.TRIANGLES, lit.mesh.indices.length, gl.UNSIGNED_INT, 0);
  };
}
