import { createCore } from '@eyespace/core-as';

const core = createCore();
const rig = core.buildRig({
  // A shoulder, and a hand that is one unit from it.
  parents: [-1, 0],
  translations: [0, 0, 0, 1, 0, 0],
  rotations: [0, 0, 0, 1, 0, 0, 0, 1],
  scales: [1, 1, 1, 1, 1, 1],
  clips: [
    // In two seconds, the shoulder turns half way round z.
    { tracks: [{ node: 0, path: 'rotation', times: [0, 2], values: [0, 0, 0, 1, 0, 0, 1, 0] }] },
  ],
});

// Two characters play clip 0, each at a time of its own.
const poses = core.sampleRig(rig, [{ clips: 0, times: [0, 1] }]);
const matrices = core.poseMatrices(rig, poses);
const heightOfHand = (character: number): string => matrices[32 * character + 16 + 13].toFixed(2);
console.log(heightOfHand(0), heightOfHand(1)); // → 0.00 1.00
core.free(rig);
