// A frame of a crowd: from each character's time and weights to its joints' matrices.

import type { RigLayer } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { loadThreeHelpers } from '../contenders/peers.js';
import { figuresOf, mixerPlaying } from '../contenders/three-figures.js';
import {
  type Characters,
  charactersOf,
  CHECKED,
  firstJointMatrices,
  FRAME_SECONDS,
  JOINTS,
  type KeyTimes,
} from '../job/characters.js';
import { defineWorkload, type Workload } from '../job/workload.js';

const CHARACTERS: number = 500;

/** A pose written and read, and a matrix written. */
const BYTES_PER_CHARACTER: number = JOINTS * (2 * 40 + 64);

/** Plays the first frame again, for the check. */
type Replay = () => Float32Array;

/** Each run plays the next frame. */
function playing(
  { starts, weights }: Characters,
  frame: (layers: RigLayer[]) => void,
  output: () => Float32Array,
): () => Replay {
  const times = Float64Array.from(starts),
    layers = weights.map((own, clip) => ({ clips: clip, times, weights: own, loop: true }));
  const replay: Replay = () => (times.set(starts), frame(layers), output());
  return () => {
    for (let i = 0; i < times.length; i++) times[i] += FRAME_SECONDS;
    frame(layers);
    return replay;
  };
}

export const rigs = (keyTimes: KeyTimes): Workload =>
  defineWorkload({
    id: keyTimes === 'shared' ? 'rigs' : 'rigs-own-times',
    title: `Blend two clips into ${JOINTS} joint matrices${keyTimes === 'shared' ? '' : ', with key times of its own in every track'}`,
    unit: 'characters',
    size: CHARACTERS,
    rivals: { three: 'its mixer writes each pose to objects' },
    create(count) {
      const characters = charactersOf(count, keyTimes),
        nodes = count * JOINTS;
      return {
        items: count,
        bytes: BYTES_PER_CHARACTER * count,
        reference: () => firstJointMatrices(characters),
        contenders: {
          ...coreContenders(
            (core, { copy, out, floats }) => {
              const rig = core.buildRig(characters.rig),
                joints = Uint32Array.from({ length: JOINTS }, (_, i) => i),
                options = {
                  roots: copy(characters.roots),
                  skin: { joints, inverseBindMatrices: characters.inverseBindMatrices },
                },
                matrices = floats(16 * nodes);
              const poses = out(({ alloc }) => ({
                translations: alloc(Float32Array, 3 * nodes),
                rotations: alloc(Float32Array, 4 * nodes),
                scales: alloc(Float32Array, 3 * nodes),
              }));
              let result: Float32Array;
              return playing(
                characters,
                (layers) =>
                  (result = core.poseMatrices(
                    rig,
                    core.sampleRig(rig, layers, poses),
                    options,
                    matrices,
                  )),
                () => result.subarray(0, 16 * JOINTS * CHECKED),
              );
            },
            (replay) => replay(),
          ),
          three: () => mixerPlaying(characters),
        },
      };
    },
  });

export const crowdFrame: Workload = defineWorkload({
  id: 'crowd-frame',
  title: "That frame on three's objects through animateCrowd, with the renderer's updates",
  unit: 'characters',
  size: CHARACTERS,
  hasNoOut: true,
  rivals: { three: 'writes every bone, and leaves the bounds as they were' },
  create(count) {
    const characters = charactersOf(count, 'shared');
    return {
      items: count,
      bytes: BYTES_PER_CHARACTER * count,
      reference: () => firstJointMatrices(characters),
      contenders: {
        ...coreContenders(
          async (core) => {
            const { figures, clips, render, output } = await figuresOf(characters),
              crowd = (await loadThreeHelpers()).animateCrowd(core, figures, clips);
            return playing(characters, (layers) => (crowd.update(layers), render()), output);
          },
          (replay) => replay(),
        ),
        three: () => mixerPlaying(characters),
      },
    };
  },
});
