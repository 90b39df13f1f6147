import { createCore, mat4, materials, patchesSize, teapot } from '@eyespace/core-as';
import * as twgl from 'twgl.js';

const gl = document.querySelector('canvas')!.getContext('webgl2')!;
const program = twgl.createProgramInfo(gl, [
  `#version 300 es
  uniform mat4 mvp;
  in vec4 position, color;
  out vec4 lit;
  void main() { gl_Position = mvp * position; lit = color; }`,
  `#version 300 es
  precision mediump float;
  in vec4 lit;
  out vec4 pixel;
  void main() { pixel = lit; }`,
]);

const core = createCore();
const detail = { segments: 16 };
const size = patchesSize(32, detail);
const mesh = core.tessellatePatches(teapot(), detail, core.allocMesh(size));
const colors = core.alloc(Float32Array, 4 * size.vertexCount);
const buffers = twgl.createBufferInfoFromArrays(gl, {
  position: mesh.positions,
  color: { data: colors, numComponents: 4, drawType: gl.DYNAMIC_DRAW },
  indices: mesh.indices,
});

// This is the view matrix already: unlike twgl's lookAt, it needs no inverse.
const view = mat4.lookAt([0, -9, 5], [0, 0, 1.4], [0, 0, 1]);
const projection = mat4.perspective(0.6, gl.canvas.width / gl.canvas.height, 1, 30);

function draw(milliseconds: number): void {
  const modelView = mat4.rotateZ(view, milliseconds / 2000);
  const lights = [{ type: 'point', position: [-4, 5, 0] }] as const;
  core.lightVertices(
    mesh.positions,
    mesh.normals,
    { modelView, material: materials.jade, lights },
    colors,
  );
  // Uploaded straight from the heap.
  twgl.setAttribInfoBufferFromArray(gl, buffers.attribs!.color, colors, 0);

  gl.enable(gl.DEPTH_TEST);
  gl.useProgram(program.program);
  twgl.setBuffersAndAttributes(gl, program, buffers);
  twgl.setUniforms(program, { mvp: mat4.multiply(projection, modelView) });
  twgl.drawBufferInfo(gl, buffers);
  requestAnimationFrame(draw);
}
requestAnimationFrame(draw);
