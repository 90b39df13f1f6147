import { createCore } from '@eyespace/core-as';
import { accelerateRaycast, computeVertexNormals, type Picker } from '@eyespace/core-as/three';
import * as THREE from 'three';
import type { Example } from './stage.js';

export function wave(segments: number = 180): Example {
  const core = createCore();
  const geometry = new THREE.PlaneGeometry(5, 4, segments, segments);
  const mesh = new THREE.Mesh(geometry, new THREE.MeshNormalMaterial()).rotateX(-0.9);
  const { position } = geometry.attributes;
  const flat = position.array.slice();
  const ripples = flat.map((_, i) =>
    i % 3 === 2 ? Math.cos(5 * Math.hypot(flat[i - 2], flat[i - 1])) : 0,
  );

  let picker: Picker | undefined;
  return {
    object: mesh,
    use(isOn) {
      picker?.dispose();
      picker = isOn ? accelerateRaycast(core, mesh) : undefined;
    },
    update(seconds, _, pick) {
      // A batch call can write straight into an attribute of packed floats.
      core.addScaled(flat, ripples, 0.15 * Math.sin(2 * seconds), position.array as Float32Array);
      position.needsUpdate = true;
      if (picker) {
        computeVertexNormals(core, geometry);
        picker.refit();
      } else {
        geometry.computeVertexNormals();
      }
      return `triangle ${pick()?.faceIndex ?? 'none'} of ${2 * segments ** 2}`;
    },
  };
}
