import { createCore } from '@eyespace/core-as';
import { accelerateScene, type ScenePicker } from '@eyespace/core-as/three';
import type { Example } from './stage.js';
import { buildTown } from './town-model.js';

export function town(): Example {
  const core = createCore();
  const { root, drive, objectCount } = buildTown();

  let picker: ScenePicker | undefined;
  return {
    object: root,
    use(isOn) {
      picker?.dispose();
      picker = isOn ? accelerateScene(core, root) : undefined;
    },
    update(seconds, _, pick) {
      drive(seconds);
      picker?.update(); // the cars have moved
      const hit = pick();
      const name = hit ? `${hit.object.name} ${hit.instanceId ?? ''}` : 'nothing';
      return `${name.trim()}, among ${objectCount} objects`;
    },
  };
}
