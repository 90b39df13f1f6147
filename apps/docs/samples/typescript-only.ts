import { createCore, mat4 } from '@eyespace/math-ts';

const core = createCore();
const moved = core.transformPoints(mat4.translation([0, 0, -5]), [1, 2, 3, 4, 5, 6]);
console.log(core.backend, moved.join()); // → ts 1,2,-2,4,5,1
