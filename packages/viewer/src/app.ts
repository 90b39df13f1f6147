import { createCore, mat4, vec3 } from '@eyespace/core-as';
import { GUI } from 'lil-gui';
import { resizeCanvasToDisplaySize } from 'twgl.js';
import { LitMesh } from './lit-mesh.js';
import { createRenderer } from './renderer.js';
import { DEFAULT_STATE, type ViewerState } from './state.js';

const state: ViewerState = { ...DEFAULT_STATE };
const cores = { wasm: createCore(), ts: createCore({ backend: 'ts' }) };
const costs = { tessellation: 0, lighting: 0 };
const canvas = document.body.appendChild(document.createElement('canvas'));
canvas.style.cssText = 'display: block; width: 100%; height: 100%; touch-action: none';
const gl = canvas.getContext('webgl2', { preserveDrawingBuffer: true });
if (!gl) throw new Error('Eyespace needs WebGL2.');
const render = createRenderer(gl);
let lit = new LitMesh(cores[state.backend], state);

function draw(): void {
  resizeCanvasToDisplaySize(canvas, devicePixelRatio);
  const eye = vec3.transformMat4(
    [0, 0, state.distance],
    mat4.rotateX(mat4.rotationY(state.yaw), -state.pitch),
  );
  const modelView = mat4.multiply(mat4.lookAt(eye, [0, 0, 0], [0, 1, 0]), lit.model);
  costs.tessellation = lit.tessellationMs;
  costs.lighting = lit.light(modelView);
  render(
    lit,
    mat4.multiply(mat4.perspective(0.7, canvas.width / canvas.height, 0.1, 100), modelView),
  );
}

const gui = new GUI({ title: 'Eyespace' }).onChange(() => {
  lit.dispose();
  lit = new LitMesh(cores[state.backend], state);
  draw();
});
gui.add(state, 'backend', { WebAssembly: 'wasm', TypeScript: 'ts' });
gui.add(state, 'scene', ['teapot', 'sphere']);
gui.add(state, 'detail', 1, 8, 1);
for (const stage of ['tessellation', 'lighting'] as const)
  gui.add(costs, stage).name(`${stage}, ms`).decimals(2).listen().disable();

canvas.addEventListener('pointermove', (event) => {
  if (event.buttons === 0) return;
  state.yaw -= event.movementX / 150;
  state.pitch = Math.max(-1.5, Math.min(1.5, state.pitch + event.movementY / 150));
  draw();
});
canvas.addEventListener('wheel', (event) => {
  state.distance = Math.max(4, Math.min(50, state.distance * Math.exp(event.deltaY / 1000)));
  draw();
});
new ResizeObserver(draw).observe(canvas);
