// A primitive that bends or moves. Its vertices are settled in its own space, before any pose.

import { plainCore } from '../../common/plain-core.js';
import { quote } from '../../common/words.js';
import type { Body } from '../animation/rig.js';
import { type ShadedPart, withNormals } from '../finish/normals.js';
import { type FloatPart, prune } from '../finish/prune.js';
import { gather, sequence } from '../list.js';
import type { Attributes } from './primitive.js';

export interface Shaped {
  part: ShadedPart;
  body: Body;
}

export function shape(
  given: FloatPart,
  attributes: Attributes,
  creaseAngle: number | undefined,
): Shaped {
  const numbered = { ...given, sources: sequence(attributes.count) };
  const { sources = numbered.sources, ...part } = withNormals(
    prune(numbered, attributes.source),
    creaseAngle,
  );
  const { positions, normals, indices } = part,
    influences = influencesOf(attributes);
  const targets = (attributes.primitive.targets ?? []).map((target) => {
    const [moves, turns] = ['POSITION', 'NORMAL'].map((semantic) => {
      const floats = attributes.floats(semantic, 3, target);
      return floats && gather(floats, sources);
    });
    return { positions: moves, normals: given.normals ? turns : moves && turnsOf(part, moves) };
  });
  return {
    part,
    body: {
      positions,
      normals,
      indices,
      targets,
      influences: influences && {
        joints: gather(influences.joints, sources, 4),
        weights: gather(influences.weights, sources, 4),
      },
    },
  };
}

/** Where the file has no normals: how much a target changes those that are computed. */
function turnsOf({ positions, indices }: ShadedPart, moves: Float32Array): Float32Array {
  const core = plainCore(),
    morphed = core.vertexNormals(core.addScaled(positions, moves, 1), indices);
  return core.addScaled(morphed, core.vertexNormals(positions, indices), -1, morphed);
}

/** The four heaviest joints of each vertex. */
function influencesOf(attributes: Attributes): Body['influences'] {
  const { count, source, name } = attributes;
  const joints = new Uint16Array(4 * count),
    weights = new Float32Array(4 * count);
  let set = 0,
    hasMore = false;
  for (; ; set++) {
    const setJoints = attributes.floats(`JOINTS_${set}`, 4),
      setWeights = attributes.floats(`WEIGHTS_${set}`, 4);
    if (!setJoints || !setWeights) break;
    for (let i = 0; i < setWeights.length; i++) {
      if (!(setWeights[i] > 0 && setWeights[i] < Infinity)) continue;
      const first = i & ~3;
      let lightest = first;
      for (let k = first + 1; k < first + 4; k++) if (weights[k] < weights[lightest]) lightest = k;
      hasMore ||= weights[lightest] > 0;
      if (setWeights[i] <= weights[lightest]) continue;
      joints[lightest] = setJoints[i];
      weights[lightest] = setWeights[i];
    }
  }
  if (set === 0) return undefined;
  if (hasMore)
    source.warn(`some vertices of ${quote(name)} follow only the heaviest four of their joints`);

  for (let i = 0; i < weights.length; i += 4) {
    const sum = weights[i] + weights[i + 1] + weights[i + 2] + weights[i + 3];
    // A vertex with no weight would fall to the origin.
    if (sum === 0) weights[i] = 1;
    else for (let k = i; k < i + 4; k++) weights[k] /= sum;
  }
  return { joints, weights };
}
