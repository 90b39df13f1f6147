import { createCore } from '@eyespace/core-as';
import { type ModelFile, readModel, rigOf } from '@eyespace/viewer/formats';

/** Returns a function from each character's time to its joint matrices, in the file's first animation. */
export async function loadCrowd(
  files: ModelFile[],
  count: number,
): Promise<(times: Float64Array) => Float32Array> {
  const input = rigOf(await readModel(files));
  const skin = input?.skins[0];
  if (!input || !skin) throw new Error('The file has no animated skin.');

  const core = createCore();
  const rig = core.buildRig(input);
  const [translations, rotations, scales] = [3, 4, 3].map((width) =>
    core.alloc(Float32Array, width * input.parents.length * count),
  );
  const poses = { translations, rotations, scales };
  const matrices = core.alloc(Float32Array, 16 * skin.joints.length * count);
  return (times) => {
    core.sampleRig(rig, [{ clips: 0, times, loop: true }], poses);
    return core.poseMatrices(rig, poses, { skin }, matrices);
  };
}
