import { createCore } from '@eyespace/core-as';
import { animateCrowd, type Crowd } from '@eyespace/core-as/three';
import * as THREE from 'three';
import { clone } from 'three/addons/utils/SkeletonUtils.js';
import type { Example } from './stage.js';
import { gait, walker } from './walker.js';

export function runners(count: number = 400): Example {
  const core = createCore();
  const [model, clips] = [walker(), [gait(1), gait(2.5)]]; // or gltf.scene and gltf.animations
  const figures = Array.from({ length: count }, () => clone(model));
  const field = new THREE.Group().add(...figures).rotateX(0.5);
  field.scale.setScalar(0.17);
  const [angles, times, walking, running] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (let i = 0; i < count; i++) [angles[i], times[i]] = [2.4 * i, Math.random()];
  const layers = [
    { clips: 0, times, weights: walking, loop: true },
    { clips: 1, times, weights: running, loop: true },
  ];

  let crowd: Crowd | undefined;
  let mixers: THREE.AnimationMixer[] = [];
  let before = 0;
  return {
    object: field,
    use(isOn) {
      crowd?.dispose();
      for (const mixer of mixers) mixer.stopAllAction(); // which restores the rest pose
      crowd = isOn ? animateCrowd(core, figures, clips) : undefined;
      mixers = isOn ? [] : figures.map((figure) => new THREE.AnimationMixer(figure));
    },
    update(seconds) {
      const step = Math.min(seconds - before, 0.1);
      before = seconds;
      figures.forEach((figure, i) => {
        const radius = 3 + 15 * Math.sqrt(i / count);
        running[i] = THREE.MathUtils.smoothstep(Math.sin(seconds / 2 + radius / 3), -0.4, 0.4);
        walking[i] = 1 - running[i];
        times[i] += step * (1 + 0.5 * running[i]);
        angles[i] += (step * (1.2 + 3 * running[i])) / radius;
        figure.position.set(radius * Math.cos(angles[i]), 0, radius * Math.sin(angles[i]));
        figure.rotation.y = -angles[i];
      });
      crowd?.update(layers);
      mixers.forEach((mixer, i) => {
        for (const { clips: clip, weights } of layers)
          Object.assign(mixer.clipAction(clips[clip]).play(), {
            time: times[i] % 1,
            weight: weights[i],
          });
        mixer.update(0);
      });
      field.updateMatrixWorld(); // the renderer would do this; here it is part of the timed work
      return `${running.filter((weight) => weight > 0.5).length} of ${count} running`;
    },
  };
}
