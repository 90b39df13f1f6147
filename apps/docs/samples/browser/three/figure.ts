import { createCore } from '@eyespace/core-as';
import { accelerateRaycast, type Picker } from '@eyespace/core-as/three';
import * as THREE from 'three';
import { puppet } from './puppet.js';
import type { Example } from './stage.js';

export function figure(): Example {
  const core = createCore();
  const mesh: THREE.SkinnedMesh = puppet(); // or one from GLTFLoader
  const { bones } = mesh.skeleton;
  // Room for every pose, so that three alone need not work it out in each frame.
  mesh.boundingSphere = new THREE.Sphere(new THREE.Vector3(), 2.5);

  let picker: Picker | undefined;
  return {
    object: mesh,
    use(isOn) {
      picker?.dispose();
      picker = isOn ? accelerateRaycast(core, mesh) : undefined;
    },
    update(seconds, _, pick) {
      bones.forEach((bone, i) => (bone.rotation.z = 0.25 * Math.sin(3 * seconds + i)));
      mesh.updateMatrixWorld(); // refit reads each bone's matrixWorld
      picker?.refit();
      const vertex = pick()?.face?.a;
      if (vertex === undefined) return 'no hit';
      return `on the ${bones[mesh.geometry.attributes.skinIndex.getX(vertex)].name}`;
    },
  };
}
