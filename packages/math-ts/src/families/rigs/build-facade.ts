import { checkCompanion, checkFloats, checkIntegers } from '../../checks/batches.js';
import { isIndex, notAnIndex } from '../../checks/indices.js';
import { checkChoice, checkNonNegative, checkOptions, invalid } from '../../checks/options.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Rig } from '../../data/rig.js';
import type { Backend } from '../../runtime/backend.js';
import type { RigKernels } from './kernels/index.js';
import { type CheckedTrack, packRig } from './pack-rig.js';
import { PackedRig } from './packed-rig.js';
import type { RigClip, RigInput, RigTrack } from './types.js';

const CALL: string = 'buildRig';
const MAX_NODES: number = 2 ** 20;
/** Of all tracks' times and values together. */
const MAX_NUMBERS: number = 2 ** 28;

export function buildRig({ memory }: Backend<RigKernels>, input: RigInput): Rig {
  checkOptions(CALL, 'input', input);
  if (input.parents?.length > MAX_NODES)
    throw new RangeError(`${CALL}: a rig may have at most 2^20 nodes, got ${input.parents.length}`);
  const parents = checkIntegers(CALL, 'parents', input.parents, 1),
    count = parents.length,
    order = parentsFirst(parents);
  const translations = checkCompanion(
      CALL,
      'translations',
      input.translations,
      3,
      count,
      'parents',
    ),
    rotations = checkCompanion(CALL, 'rotations', input.rotations, 4, count, 'parents'),
    scales = checkCompanion(CALL, 'scales', input.scales, 3, count, 'parents');
  const clips = checkClips(input.clips, count),
    durations = Float64Array.from(clips, (tracks, i) => durationOf(input.clips[i], tracks, i));

  const { words, timelineCount } = packRig(
      parents,
      order,
      { translations, rotations, scales },
      clips,
    ),
    rig = {} as Rig;
  memory.residents.set(rig, new PackedRig(memory, words, durations, timelineCount));
  return rig;
}

/** The nodes in their own order, but with each one's ancestors brought before it. */
function parentsFirst(parents: TypedArray): number[] {
  const { length } = parents,
    order: number[] = [],
    /** For each node, one more than the first node whose walk to its root came by. */
    reachedFrom = new Uint32Array(length);
  for (let first = 0; first < length; first++) {
    const chain: number[] = [];
    let node = first;
    for (; node >= 0 && reachedFrom[node] === 0; node = parents[node]) {
      if (parents[node] !== -1 && !isIndex(parents[node], length))
        throw invalid(
          CALL,
          `parents[${node}]`,
          `−1, or an integer below the node count, ${length}`,
          parents[node],
        );
      reachedFrom[node] = first + 1;
      chain.push(node);
    }
    if (node >= 0 && reachedFrom[node] === first + 1)
      throw new RangeError(`${CALL}: parents has a cycle: node ${node} is its own ancestor`);
    for (let i = chain.length - 1; i >= 0; i--) order.push(chain[i]);
  }
  return order;
}

function checkClips(clips: readonly RigClip[], nodeCount: number): CheckedTrack[][] {
  let numbers = 0;
  return Array.from(checkList('clips', clips), (clip, i) => {
    checkOptions(CALL, `clips[${i}]`, clip);
    return Array.from(checkList(`clips[${i}].tracks`, clip.tracks), (track, k) => {
      const name = `clips[${i}].tracks[${k}]`;
      checkOptions(CALL, name, track);
      numbers += track.times?.length + track.values?.length;
      if (numbers > MAX_NUMBERS)
        throw new RangeError(
          `${CALL}: a rig's keys may have at most 2^28 numbers, and ${name} passes that`,
        );
      return checkTrack(name, track, nodeCount);
    });
  });
}

function checkList<T>(name: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list)) return list;
  throw invalid(CALL, name, 'an array', list, false);
}

function checkTrack(name: string, track: RigTrack, nodeCount: number): CheckedTrack {
  const { node, path, interpolation = 'linear' } = track;
  if (!isIndex(node, nodeCount)) throw notAnIndex(CALL, `${name}.node`, node, 'node', nodeCount);
  checkChoice(CALL, `${name}.path`, path, ['translation', 'rotation', 'scale']);
  checkChoice(CALL, `${name}.interpolation`, interpolation, ['linear', 'step', 'cubic']);
  const times = checkTimes(`${name}.times`, track.times),
    stride = (path === 'rotation' ? 4 : 3) * (interpolation === 'cubic' ? 3 : 1),
    values = checkCompanion(
      CALL,
      `${name}.values`,
      track.values,
      stride,
      times.length,
      'its times',
    );
  return { node, path, interpolation, times, values };
}

function checkTimes(name: string, given: Batch): Float32Array {
  const checked = checkFloats(CALL, name, given, 1),
    times = checked instanceof Float32Array ? checked : new Float32Array(checked);
  if (times.length === 0) throw invalid(CALL, name, 'at least one time', given, true);
  for (let i = 0; i < times.length; i++) {
    if (!Number.isFinite(times[i]))
      throw invalid(CALL, `${name}[${i}]`, 'a finite number', given[i]);
    if (i > 0 && times[i] < times[i - 1])
      throw new RangeError(
        `${CALL}: ${name} must not run backwards, but time ${i} is ${given[i]}, after ${given[i - 1]}`,
      );
  }
  return times;
}

function durationOf({ duration }: RigClip, tracks: CheckedTrack[], i: number): number {
  if (duration !== undefined) return checkNonNegative(CALL, `clips[${i}].duration`, duration);
  return tracks.reduce((latest, { times }) => Math.max(latest, times[times.length - 1]), 0);
}
