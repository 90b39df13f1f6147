import { createCore, teapot } from '@eyespace/core-as';

const core = createCore();
const { positions, indices } = core.tessellatePatches(teapot(), { segments: 16 });
const bvh = core.buildBvh(positions, indices);

// One ray down onto the lid's knob, which is 3.15 high, and one beside the pot.
const rays = { origins: [0, 0, 10, 9, 0, 10], directions: [0, 0, -1, 0, 0, -1] };
const { distances } = core.intersectRays(bvh, rays);
console.log(distances[0].toFixed(2), distances[1]); // → 6.85 Infinity
console.log(core.occludedRays(bvh, rays).join()); // → 1,0
core.free(bvh);
