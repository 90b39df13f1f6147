import { createCore, mat4, materials, teapot } from '@eyespace/core-as';

const core = createCore(); // WebAssembly SIMD, or else TypeScript
const mesh = core.tessellatePatches(teapot(), { segments: 32 });
const colors = core.lightVertices(mesh.positions, mesh.normals, {
  modelView: mat4.lookAt([3, -8, 5], [0, 0, 1.5], [0, 0, 1]),
  material: materials.gold,
  lights: [{ type: 'point', position: [-4, 5, 0] }],
});
console.log(core.backend, colors.length / 4); // → wasm 34848
