import { checkOut, checkResultArray } from '../../checks/batches.js';
import { checkOptions } from '../../checks/options.js';
import { checkApart } from '../../checks/overlap.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Rig } from '../../data/rig.js';
import type { Backend } from '../../runtime/backend.js';
import type { RigKernels } from './kernels/index.js';
import { checkLayers, writeLayers, writeMasks } from './layers.js';
import { Cursor, Header, Layer, RotationSum, VectorSum } from './layout.js';
import { PackedRig } from './packed-rig.js';
import type { Poses, RigLayer } from './types.js';

const CALL: string = 'sampleRig';

export function sampleRig(
  backend: Backend<RigKernels>,
  handle: Rig,
  layers: readonly RigLayer[],
  out?: Poses,
): Poses {
  const rig = PackedRig.of(CALL, backend.memory, handle),
    { nodeCount } = rig,
    given = checkLayers(rig, layers);
  if (out !== undefined) checkOptions(CALL, 'out', out);
  const count = given ?? (Math.floor((out?.rotations?.length ?? 0) / (4 * nodeCount)) || 1),
    poses = checkPoses(out, count * nodeCount, layers),
    { translations, rotations, scales } = poses;

  const packetCount = Math.ceil(nodeCount / 4),
    groupSize = PackedRig.groupSize(10 * nodeCount + Layer.Size * layers.length);
  rig.beginWork();
  const cursors = rig.take(Cursor.Size * (rig.timelineCount + 1)),
    vectorSums = rig.take(2 * VectorSum.Size * nodeCount),
    rotationSums = rig.take(RotationSum.Size * packetCount),
    records = rig.take(Layer.Size * layers.length * groupSize),
    masks = rig.take(4 * packetCount * layers.length),
    stage = rig.take(10 * nodeCount * groupSize);
  rig.fitWork();
  const { words, workspace } = rig,
    kernels = backend.kernelsIn(workspace);
  words[Header.Cursors] = cursors;
  words[Header.VectorSums] = vectorSums;
  words[Header.RotationSums] = rotationSums;
  words[Header.Layers] = records;
  words.fill(0, cursors, cursors + Cursor.Size);
  writeMasks(rig, layers, masks, 4 * packetCount);

  const isInReach = rig.reachesAll(translations, rotations, scales);
  for (let first = 0; first < count; first += groupSize) {
    const size = Math.min(groupSize, count - first),
      nodes = size * nodeCount;
    writeLayers(rig, layers, masks, 4 * packetCount, first, size);
    if (isInReach) {
      kernels.samplePoses(rig, layers.length, first, size, translations, rotations, scales);
      continue;
    }
    const staged = rig.stagedPoses(stage, nodes);
    kernels.samplePoses(
      rig,
      layers.length,
      0,
      size,
      staged.translations,
      staged.rotations,
      staged.scales,
    );
    translations.set(staged.translations, 3 * first * nodeCount);
    rotations.set(staged.rotations, 4 * first * nodeCount);
    scales.set(staged.scales, 3 * first * nodeCount);
  }
  return poses;
}

/** `out` once checked, or new arrays if there is none. */
function checkPoses(out: Poses | undefined, nodes: number, layers: readonly RigLayer[]): Poses {
  if (out === undefined) {
    const rotations = checkOut(CALL, undefined, Float32Array, 4 * nodes);
    return {
      translations: new Float32Array(3 * nodes),
      rotations,
      scales: new Float32Array(3 * nodes),
    };
  }
  const translations = checkResultArray(
      CALL,
      'out.translations',
      out.translations,
      Float32Array,
      3 * nodes,
    ),
    rotations = checkResultArray(CALL, 'out.rotations', out.rotations, Float32Array, 4 * nodes),
    scales = checkResultArray(CALL, 'out.scales', out.scales, Float32Array, 3 * nodes);
  checkApart(CALL, 'out.translations', translations, 'out.rotations', rotations);
  checkApart(CALL, 'out.translations', translations, 'out.scales', scales);
  checkApart(CALL, 'out.rotations', rotations, 'out.scales', scales);
  for (let i = 0; i < layers.length; i++) {
    checkApartFrom(out, "a layer's clips", layers[i].clips);
    checkApartFrom(out, "a layer's times", layers[i].times);
    checkApartFrom(out, "a layer's weights", layers[i].weights);
    checkApartFrom(out, "a layer's mask", layers[i].mask);
  }
  return out;
}

function checkApartFrom(out: Poses, name: string, input: number | Batch | undefined): void {
  if (!ArrayBuffer.isView(input)) return;
  checkApart(CALL, 'out', out.translations, name, input as Batch as TypedArray);
  checkApart(CALL, 'out', out.rotations, name, input as Batch as TypedArray);
  checkApart(CALL, 'out', out.scales, name, input as Batch as TypedArray);
}
