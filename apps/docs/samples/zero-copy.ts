import { createCore, mat4, sphereSize } from '@eyespace/core-as';

const core = createCore();

// Once: arrays inside the heap.
const mesh = core.sphere({ level: 6 }, core.allocMesh(sphereSize({ level: 6 })));
const moved = core.alloc(Float32Array, mesh.positions.length);
const turn = mat4.identity();

// In every frame: no copy, and no garbage that grows with the batch.
for (let frame = 0; frame < 60; frame++) {
  core.transformPoints(mat4.rotationY(frame / 60, turn), mesh.positions, moved);
}
console.log(core.owns(moved)); // → true

core.free(mesh);
core.free(moved);
