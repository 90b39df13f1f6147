import { createCore, mat4, teapot } from '@eyespace/core-as';

const core = createCore();
const { positions, indices } = core.tessellatePatches(teapot(), { segments: 16 });
const bvh = core.buildBvh(positions, indices);

// One ray down onto the lid's knob, which is 3.15 high, and one beside the pot.
const rays = { origins: [0, 0, 10, 9, 0, 10], directions: [0, 0, -1] };
const { distances } = core.intersectRays(bvh, rays);
console.log(distances[0].toFixed(2), distances[1]); // → 6.85 Infinity
console.log(core.occludedRays(bvh, rays).join()); // → 1,0

// Lift the pot by 1, and measure from the origin to its base.
core.refitBvh(bvh, core.transformPoints(mat4.translation([0, 0, 1]), positions));
console.log(core.closestPoints(bvh, [0, 0, 0]).distances[0].toFixed(2)); // → 1.00
core.free(bvh);
