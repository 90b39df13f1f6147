import { createCoreWith, mat4, matrixCalls, pointCalls } from '@eyespace/core-as';

const core = createCoreWith([matrixCalls, pointCalls]);
const back = core.invertMatrices(mat4.translation([0, 0, 5]));
console.log(core.transformPoints(back, [1, 2, 3]).join()); // → 1,2,-2
console.log('lightVertices' in core); // → false
