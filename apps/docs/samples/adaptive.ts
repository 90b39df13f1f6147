import { createCore, mat4, teapot } from '@eyespace/core-as';

const core = createCore();
const patches = teapot();
const lens = mat4.perspective(0.8, 16 / 9, 0.1, 100);
const viewport = [0, 0, 1920, 1080];

// Once: room for any mesh within the budget.
const maxTriangles = 20_000;
const room = core.allocMesh({
  vertexCount: maxTriangles + 2 * (patches.length / 48),
  indexCount: 3 * maxTriangles,
});

function frame(distance: number): void {
  const mvp = mat4.multiply(lens, mat4.lookAt([0, -distance, 3], [0, 0, 1.5], [0, 0, 1]));
  const plan = core.planPatches(patches, { tolerance: 0.5, mvp, viewport, maxTriangles });
  const mesh = core.tessellatePatches(patches, plan, {
    positions: room.positions.subarray(0, 3 * plan.vertexCount),
    normals: room.normals.subarray(0, 3 * plan.vertexCount),
    indices: room.indices.subarray(0, plan.indexCount),
  });
  console.log(`${mesh.indices.length / 3} triangles, within ${plan.tolerance.toFixed(1)} px`);
}

frame(80); // → 3020 triangles, within 0.5 px
frame(20); // → 11826 triangles, within 0.5 px
frame(5); // → 19945 triangles, within 1.4 px
