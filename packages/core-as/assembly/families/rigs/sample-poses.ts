// Each character's layers are added one after another to a sum for every node, and the rest pose then fills up what
// has less than a whole weight. Storing a pose also empties the sums for the next character.

import {
  Header,
  Layer,
  RotationSum,
  VectorSum,
} from '../../../../math-ts/src/families/rigs/layout';
import { Rig } from './rig';
import { addRotations, storeRotations } from './rotations';
import { seekTimelines } from './timelines';
import { addVectors, storeVectors } from './vectors';

export function samplePoses(
  rig: usize,
  layerCount: u32,
  first: u32,
  count: u32,
  translations: usize,
  rotations: usize,
  scales: usize,
): void {
  const nodeCount = load<u32>(rig, 4 * Header.NodeCount);
  memory.fill(Rig.part(rig, Header.VectorSums), 0, 8 * VectorSum.Size * nodeCount);
  memory.fill(Rig.part(rig, Header.RotationSums), 0, 4 * RotationSum.Size * ((nodeCount + 3) / 4));
  let layer = Rig.part(rig, Header.Layers);
  for (let character = first; character < first + count; character++) {
    for (let i: u32 = 0; i < layerCount; i++, layer += 4 * Layer.Size) {
      if (!(load<f32>(layer, 4 * Layer.Weight) > 0)) continue;
      seekTimelines(rig, layer);
      addVectors(rig, layer);
      addRotations(rig, layer);
    }
    storeVectors(
      rig,
      translations + 12 * nodeCount * character,
      scales + 12 * nodeCount * character,
    );
    storeRotations(rig, rotations + 16 * nodeCount * character);
  }
}
