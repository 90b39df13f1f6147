import { createCore, mat4 } from '@eyespace/core-as';

const core = createCore();
const ball = core.sphere({ level: 3, base: 'octahedron' });
const bvh = core.buildBvh(ball.positions, ball.indices);

// Three copies of the ball: two ahead of the camera, and one behind it.
const matrices = new Float32Array(3 * 16);
[-10, -5, 20].forEach((z, i) => matrices.set(mat4.translation([0, 0, z]), 16 * i));
const scene = core.buildScene([bvh], matrices);

const ahead = { origins: [0, 0, 0], directions: [0, 0, -1] };
const nearest = core.intersectRays(scene, ahead);
console.log(nearest.instances[0], nearest.distances[0]); // → 1 4
console.log(core.intersectRaysAll(scene, ahead).distances.join()); // → 4,6,9,11
console.log(core.cullScene(mat4.perspective(1, 1, 0.1, 100), scene).count); // → 2

// Move the last one in front of the others.
matrices.set(mat4.translation([0, 0, -2]), 2 * 16);
core.refitScene(scene, matrices);
console.log(core.closestPoints(scene, [0, 0, 0]).instances[0]); // → 2
