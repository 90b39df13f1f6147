// A glTF's animations, checked, but still in terms of the file's own nodes.

import { quat } from '@eyespace/core-as';
import type { GLTF } from '@gltf-transform/core';
import { quote } from '../../common/words.js';
import type { Channel, PoseProperty } from '../animation/rig.js';
import type { Source } from '../source.js';
import { type Accessors, floatsOf } from './accessors.js';
import { isCount } from './selection.js';

export type Track = Omit<Channel, 'offset'> & { node: number };

export interface Clip {
  name: string;
  duration: number;
  tracks: Track[];
}

const PROPERTIES: ReadonlyMap<string, [PoseProperty, size?: number]> = new Map([
  ['translation', ['translations', 3]],
  ['rotation', ['rotations', 4]],
  ['scale', ['scales', 3]],
  ['weights', ['weights']],
]);

export function readClips(source: Source, json: GLTF.IGLTF, accessors: Accessors): Clip[] {
  // Channels often share their times.
  const known = new Map<number, Float32Array>();
  const floats = (index: number): Float32Array => {
    if (!known.has(index)) known.set(index, floatsOf(accessors(index)));
    return known.get(index) as Float32Array;
  };
  return (json.animations ?? []).map(({ name: given, channels, samplers }, index) => {
    const name = String(given || `Animation ${index + 1}`);
    const tracks = channels.flatMap(({ sampler, target }): Track[] => {
      const [property, size] = PROPERTIES.get(target.path) ?? [],
        node = target.node ?? -1;
      if (!property || !isCount(node) || !json.nodes?.[node]) {
        source.warn(
          `${quote(name)} animates something other than a node's place or shape, which was left out`,
        );
        return [];
      }
      const { input, output, interpolation = 'LINEAR' } = samplers[sampler];
      const track = {
        node,
        property,
        size: size ?? targetCount(json, node),
        interpolation,
        times: floats(input),
        values: floats(output),
      };
      // Exporters animate the weights of nodes that have none.
      if (track.size === 0) return [];
      if (isSound(track)) return [withUnitRotations(track)];
      source.warn(`a channel of ${quote(name)} was left out: its times and values are damaged`);
      return [];
    });
    const duration = tracks.reduce((most, { times }) => Math.max(most, times[times.length - 1]), 0);
    return { name, duration, tracks };
  });
}

/** Of a node's mesh. */
export function targetCount({ nodes, meshes }: GLTF.IGLTF, node: number): number {
  const { primitives = [] } = meshes?.[nodes?.[node]?.mesh ?? -1] ?? {};
  return primitives.reduce((most, { targets = [] }) => Math.max(most, targets.length), 0);
}

function isSound({ times, values, size, interpolation }: Track): boolean {
  return (
    times.length > 0 &&
    values.length === size * times.length * (interpolation === 'CUBICSPLINE' ? 3 : 1) &&
    times.every((time, i) => Number.isFinite(time) && !(time < times[i - 1])) &&
    values.every(Number.isFinite)
  );
}

/** Quantized ones are a little off, which would scale the joint. A spline's are made unit as they are sampled. */
function withUnitRotations(track: Track): Track {
  const { property, interpolation, values } = track;
  if (property !== 'rotations' || interpolation === 'CUBICSPLINE') return track;
  for (let i = 0; i < values.length; i += 4) {
    const rotation = values.subarray(i, i + 4);
    quat.normalize(rotation, rotation);
  }
  return track;
}
