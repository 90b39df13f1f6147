// Writes a rig's data as layout.ts describes it.

import type { TypedArray } from '../../data/arrays.js';
import { mix } from '../../data/hash.js';
import { Clip, Cursor, Header, RotationPacket, Timeline, VectorSum } from './layout.js';
import type { Poses, RigTrack } from './types.js';

export interface CheckedTrack extends Required<RigTrack> {
  times: Float32Array;
  values: TypedArray;
}

export function packRig(
  parents: TypedArray,
  order: readonly number[],
  rest: Record<keyof Poses, TypedArray>,
  clips: readonly CheckedTrack[][],
): { words: Int32Array; timelineCount: number } {
  const packer = new Packer(),
    header = new Int32Array(Header.Size);
  packer.addWords(header);
  header[Header.NodeCount] = parents.length;
  header[Header.RestVectors] = packer.addFloats(restVectorsOf(rest));
  header[Header.RestRotations] = packer.addFloats(restRotationsOf(rest.rotations));
  header[Header.Order] = packer.addWords(order.flatMap((node) => [node, parents[node]]));
  const records = clips.map((tracks) => packClip(packer, tracks, header[Header.RestRotations]));
  header[Header.Clips] = packer.addWords(records.flat());
  const words = packer.finish();
  words.set(header);
  const timelineCount =
    records.reduce((most, clip) => Math.max(most, clip[Clip.Vectors] - clip[Clip.Timelines]), 0) /
    Timeline.Size;
  return { words, timelineCount };
}

function restVectorsOf({ translations, scales }: Record<keyof Poses, TypedArray>): Float32Array {
  const vectors = new Float32Array((2 * VectorSum.Size * scales.length) / 3);
  for (let i = 0; i < scales.length; i++) {
    const at = 2 * VectorSum.Size * Math.floor(i / 3) + (i % 3);
    vectors[at] = translations[i];
    vectors[at + VectorSum.Size] = scales[i];
  }
  return vectors;
}

function restRotationsOf(rotations: TypedArray): Float32Array {
  const packets = new Float32Array(16 * Math.ceil(rotations.length / 16));
  // Each four quaternions are transposed.
  for (let i = 0; i < rotations.length; i++)
    packets[(i & ~15) + 4 * (i & 3) + ((i >> 2) & 3)] = rotations[i];
  return packets;
}

/** Returns its `Clip`. @param anyValues - What a lane with no track reads. */
function packClip(packer: Packer, tracks: readonly CheckedTrack[], anyValues: number): number[] {
  const timelines: number[] = [],
    cursors = new Map<string, number>();
  function cursorOf({ times, interpolation }: CheckedTrack): number {
    const timeline = [
        packer.addTimes(times),
        interpolation === 'step' ? -times.length : times.length,
      ],
      key = timeline.join();
    if (!cursors.has(key)) {
      timelines.push(...timeline);
      cursors.set(key, Cursor.Size * (cursors.size + 1));
    }
    return cursors.get(key) as number;
  }
  const listOf = (isRotation: boolean, isCubic: boolean): CheckedTrack[] =>
    tracks.filter(
      ({ path, interpolation }) =>
        (path === 'rotation') === isRotation && (interpolation === 'cubic') === isCubic,
    );

  const vectors = [false, true].map((isCubic) =>
    listOf(false, isCubic).flatMap((track) => [
      2 * track.node + +(track.path === 'scale'),
      cursorOf(track),
      packer.addFloats(track.values),
    ]),
  );
  const rotations = [false, true].map((isCubic) => {
    const packets: number[] = [];
    for (const track of listOf(true, isCubic).sort((a, b) => a.node - b.node)) {
      const lane = track.node & 3,
        last = packets.length - RotationPacket.Size,
        isFree =
          packets[last] === track.node - lane &&
          packets[last + RotationPacket.Cursors + lane] === 0;
      if (!isFree)
        packets.push(track.node - lane, 0, 0, 0, 0, anyValues, anyValues, anyValues, anyValues);
      const at = packets.length - RotationPacket.Size + lane;
      packets[at + RotationPacket.Cursors] = cursorOf(track);
      packets[at + RotationPacket.Values] = packer.addFloats(
        isCubic ? track.values : unitRotations(track.values),
      );
    }
    return packets;
  });
  return [timelines, ...vectors, ...rotations, []].map((list) => packer.addWords(list));
}

/** Quantized ones are a little off, which would scale the joint. A spline's are made unit as they are sampled. */
function unitRotations(values: TypedArray): Float32Array {
  const units = new Float32Array(values);
  for (let at = 0; at < units.length; at += 4) {
    const length = Math.sqrt(
      units[at] ** 2 + units[at + 1] ** 2 + units[at + 2] ** 2 + units[at + 3] ** 2,
    );
    if (length === 0) units[at + 3] = 1;
    else for (let k = at; k < at + 4; k++) units[k] /= length;
  }
  return units;
}

/** Gathers pieces, and says where each will start. */
class Packer {
  private length: number = 0;
  private readonly pieces: { start: number; numbers: ArrayLike<number>; isFloat: boolean }[] = [];
  /** By a hash of their numbers. */
  private readonly times: Map<number, { numbers: Float32Array; start: number }[]> = new Map();

  addWords(numbers: ArrayLike<number>, isFloat: boolean = false): number {
    this.pieces.push({ start: this.length, numbers, isFloat });
    return (this.length += numbers.length) - numbers.length;
  }

  addFloats(numbers: ArrayLike<number>): number {
    return this.addWords(numbers, true);
  }

  /** Equal times are stored once, whether or not they are one array. */
  addTimes(numbers: Float32Array): number {
    const hash = new Int32Array(numbers.buffer, numbers.byteOffset, numbers.length).reduce(mix, 0),
      alike = this.times.get(hash) ?? [],
      same = alike.find(
        (other) =>
          other.numbers.length === numbers.length &&
          other.numbers.every((time, i) => time === numbers[i]),
      );
    if (same) return same.start;
    const start = this.addFloats(numbers);
    this.times.set(hash, [...alike, { numbers, start }]);
    return start;
  }

  finish(): Int32Array {
    const words = new Int32Array(this.length),
      floats = new Float32Array(words.buffer);
    for (const { start, numbers, isFloat } of this.pieces)
      (isFloat ? floats : words).set(numbers, start);
    return words;
  }
}
