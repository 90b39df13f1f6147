import { createCore, mat4, quat } from '@eyespace/core-as';

const core = createCore();
const viewProjection = mat4.perspective(1, 1.5, 0.1, 100);

// Once: three instances, of which one is behind the camera.
const positions = Float32Array.of(0, 0, -20, 0, 0, 5, 0, 0, -10);
const velocities = Float32Array.of(0, 60, 0, 0, 60, 0, 0, 60, 0);
const firstRotations = Float32Array.of(0, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 0);
const [rotations, matrices, drawn] = [4, 16, 16].map((width) =>
  core.alloc(Float32Array, 3 * width),
);
const visible = { count: 0, indices: core.alloc(Uint32Array, 3) };

// In every frame.
const [seconds, step] = [2, 1 / 60];
core.addScaled(positions, velocities, step, positions);
core.multiplyQuaternions(firstRotations, quat.fromAxisAngle([0, 1, 0], seconds), rotations);
core.composeMatrices(positions, rotations, [1, 1, 1], matrices);
core.cullInstances(viewProjection, matrices, [0, 0, 0, 1], { order: 'nearFirst' }, visible);
core.gather(matrices, 16, visible, drawn);

console.log(visible.count, drawn.subarray(12, 15).join()); // → 2 0,1,-10
