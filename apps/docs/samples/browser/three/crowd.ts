import { createCore } from '@eyespace/core-as';
import { type Culler, cullInstancedMesh } from '@eyespace/core-as/three';
import * as THREE from 'three';
import type { Example } from './stage.js';

export function crowd(count: number = 50_000): Example {
  const core = createCore();
  const material = new THREE.MeshLambertMaterial();
  const mesh = new THREE.InstancedMesh(new THREE.TetrahedronGeometry(0.15), material, count);
  const [homes, sways, places, rotations] = [3, 3, 3, 4].map((width) =>
    core.alloc(Float32Array, width * count),
  );
  const [place, rotation, size] = [
    new THREE.Vector3(),
    new THREE.Quaternion(),
    new THREE.Vector3(),
  ];
  for (let i = 0; i < count; i++) {
    place.randomDirection().toArray(sways, 3 * i);
    place
      .randomDirection()
      .multiplyScalar(THREE.MathUtils.randFloat(9, 35))
      .toArray(homes, 3 * i);
    rotation.random().toArray(rotations, 4 * i);
    mesh.setColorAt(i, new THREE.Color().setHSL(0.5 + place.length() / 80, 0.8, 0.55));
  }
  const spin = new THREE.Quaternion().setFromEuler(new THREE.Euler(0.02, 0.03, 0));
  const matrix = new THREE.Matrix4();
  size.setScalar(1);

  let culler: Culler | undefined;
  return {
    object: mesh,
    use(isOn) {
      culler?.dispose();
      culler = isOn ? cullInstancedMesh(core, mesh) : undefined;
    },
    update(seconds, camera) {
      const sway = Math.sin(seconds);
      camera.rotation.y = seconds / 20;
      if (culler) {
        core.addScaled(homes, sways, sway, places);
        core.multiplyQuaternions(rotations, spin.toArray(), rotations);
        core.composeMatrices(places, rotations, size.toArray(), culler.matrices);
        culler.update(camera, { order: 'nearFirst' });
      } else {
        for (let i = 0, at = 0; i < count; i++, at += 3) {
          place.fromArray(sways, at).multiplyScalar(sway);
          place.set(place.x + homes[at], place.y + homes[at + 1], place.z + homes[at + 2]);
          rotation
            .fromArray(rotations, 4 * i)
            .multiply(spin)
            .toArray(rotations, 4 * i);
          mesh.setMatrixAt(i, matrix.compose(place, rotation, size));
        }
        mesh.instanceMatrix.needsUpdate = true;
      }
      return `${mesh.count} of ${count} drawn`;
    },
  };
}
