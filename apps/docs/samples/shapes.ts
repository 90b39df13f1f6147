import { createCore, teapot } from '@eyespace/core-as';

const core = createCore();
const { positions, indices } = core.tessellatePatches(teapot(), { segments: 8 });
const bvh = core.buildBvh(positions, indices);

// Two spheres, as x y z radius: one on top of the lid's knob, which is 3.15 high, and one in the air.
const { offsets } = core.overlapSpheres(bvh, [0, 0, 3.15, 0.01, 0, 0, 9, 1]);
console.log(offsets[1] > offsets[0], offsets[2] > offsets[1]); // → true false

// A segment that ends at a height of 4, over the knob.
const { distances, fractions } = core.closestToSegments(bvh, [0, 0, 9, 0, 0, 4]);
console.log(distances[0].toFixed(2), fractions[0]); // → 0.85 1
