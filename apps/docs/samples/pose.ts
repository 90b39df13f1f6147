import { createCore } from '@eyespace/core-as';
import { createPoser, type ModelFile, readModel } from '@eyespace/viewer/formats';

export async function eachFrame(
  files: ModelFile[],
  draw: (positions: Float32Array) => void,
): Promise<void> {
  const model = await readModel(files);
  const poser = createPoser(model, createCore());
  for (let seconds = 0; seconds < model.animations[0].duration; seconds += 1 / 60) {
    poser.pose(0, seconds);
    for (const { positions } of poser.meshes) draw(positions);
  }
  poser.dispose();
}
