// Each character's layers are added one after another to a sum for every node, and the rest pose then fills up what
// has less than a whole weight.

import { Header, Layer, RotationSum, VectorSum } from '../layout.js';
import type { PackedRig } from '../packed-rig.js';
import { addRotations, storeRotations } from './rotations.js';
import { seekTimelines } from './timelines.js';
import { addVectors, storeVectors } from './vectors.js';

export function samplePoses(
  { words, floats, nodeCount }: PackedRig,
  layerCount: number,
  first: number,
  count: number,
  translations: Float32Array,
  rotations: Float32Array,
  scales: Float32Array,
): void {
  const vectorSums = words[Header.VectorSums],
    rotationSums = words[Header.RotationSums];
  for (
    let character = first, layer = words[Header.Layers];
    character < first + count;
    character++
  ) {
    floats.fill(0, vectorSums, vectorSums + 2 * VectorSum.Size * nodeCount);
    floats.fill(0, rotationSums, rotationSums + RotationSum.Size * Math.ceil(nodeCount / 4));
    for (let i = 0; i < layerCount; i++, layer += Layer.Size) {
      if (!(floats[layer + Layer.Weight] > 0)) continue;
      seekTimelines(words, floats, layer);
      addVectors(words, floats, layer);
      addRotations(words, floats, layer);
    }
    storeVectors(words, floats, 0, translations, 3 * nodeCount * character);
    storeVectors(words, floats, 1, scales, 3 * nodeCount * character);
    storeRotations(words, floats, rotations, 4 * nodeCount * character);
  }
}
