// Characters of 64 joints, each somewhere in its own blend of two looping clips.

import { mat4, quat, type RigTrack, vec3 } from '@eyespace/core-as';
import { itemOf, randomFloats, randomMatrices, randomPoses, tabulate } from './inputs.js';

export const JOINTS: number = 64;
const KEYS: number = 31;
export const FRAME_SECONDS: number = 1 / 60;

/** So many characters' matrices are checked. */
export const CHECKED: number = 20;

export type KeyTimes = 'shared' | 'own';
export type Track = RigTrack & { times: Float32Array; values: Float32Array };

export interface Characters {
  count: number;
  rig: Record<'translations' | 'rotations' | 'scales', Float32Array> & {
    parents: Int32Array;
    clips: { tracks: Track[] }[];
  };
  inverseBindMatrices: Float32Array;
  roots: Float32Array;
  /** Each character's time at the first frame. */
  starts: Float32Array;
  /** For each clip, each character's weight. They sum to 1. */
  weights: Float32Array[];
}

export function charactersOf(count: number, keyTimes: KeyTimes): Characters {
  const [translations, rotations, scales] = randomPoses(1, JOINTS),
    // Limbs of seven joints hang on the first.
    parents = Int32Array.from({ length: JOINTS }, (_, i) => (i % 7 === 1 ? 0 : i - 1)),
    rest = { translation: translations, rotation: rotations, scale: scales };
  const clips = [1, 0.75].map((duration, clip) => ({
    tracks: Array.from({ length: 3 * JOINTS }, (_, i): Track => {
      const node = Math.floor(i / 3),
        path = (['translation', 'rotation', 'scale'] as const)[i % 3],
        seed = 10 + 3 * JOINTS * clip + i,
        times = timesOf(seed, duration, keyTimes);
      return {
        node,
        path,
        times,
        values: swing(seed, itemOf(rest[path], path === 'rotation' ? 4 : 3, node), times),
      };
    }),
  }));
  const share = randomFloats(5, count, 0.1, 0.9);
  return {
    count,
    rig: { parents, translations, rotations, scales, clips },
    inverseBindMatrices: randomMatrices(2, JOINTS),
    roots: randomMatrices(3, count),
    starts: randomFloats(4, count, 0, 3),
    weights: [share, share.map((weight) => 1 - weight)],
  };
}

function timesOf(seed: number, duration: number, keyTimes: KeyTimes): Float32Array {
  const shifts = randomFloats(seed, KEYS, -0.45, 0.45),
    isShifted = (key: number): boolean => keyTimes === 'own' && key > 0 && key < KEYS - 1;
  return shifts.map((shift, key) => (duration * (isShifted(key) ? key + shift : key)) / (KEYS - 1));
}

/** One swing to and fro about a value. A joint turns by up to about 45° each way. */
function swing(seed: number, middle: Float32Array, times: Float32Array): Float32Array {
  const { length } = middle,
    [reach, phases] =
      length === 4 ? [0.25, randomFloats(seed, 4, 0, 7)] : [0.1, randomFloats(seed, 3, 0, 7)];
  return tabulate(KEYS, length, (key) => {
    const value = middle.map(
      (x, k) => x + reach * Math.sin(phases[k] + (2 * Math.PI * times[key]) / times[KEYS - 1]),
    );
    return length === 4 ? quat.normalize(value, []) : value;
  });
}

function mix(a: ArrayLike<number>, b: ArrayLike<number>, share: number): number[] {
  return a.length === 4
    ? quat.slerp(a as number[], b as number[], share, [])
    : vec3.lerp(a as number[], b as number[], share, []);
}

function valueAt({ times, values }: Track, seconds: number): number[] {
  const time = seconds % times[KEYS - 1],
    key = times.findIndex((each) => each > time) - 1,
    width = values.length / KEYS;
  return mix(
    itemOf(values, width, key),
    itemOf(values, width, key + 1),
    (time - times[key]) / (times[key + 1] - times[key]),
  );
}

/** The joint matrices of the first few characters at the first frame. */
export function firstJointMatrices({
  count,
  rig,
  inverseBindMatrices,
  roots,
  starts,
  weights,
}: Characters): Float32Array {
  const worlds: number[][] = [];
  return tabulate(Math.min(count, CHECKED) * JOINTS, 16, (at) => {
    const i = Math.floor(at / JOINTS),
      node = at % JOINTS;
    const [translation, rotation, scale] = [0, 1, 2].map((path) => {
      const [a, b] = rig.clips.map(({ tracks }) => valueAt(tracks[3 * node + path], starts[i]));
      return mix(a, b, weights[1][i]);
    });
    const parent = node === 0 ? itemOf(roots, 16, i) : worlds[rig.parents[node]];
    worlds[node] = mat4.multiply(parent, mat4.compose(translation, rotation, scale, []), []);
    return mat4.multiply(worlds[node], itemOf(inverseBindMatrices, 16, node), []);
  });
}
