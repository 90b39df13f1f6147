import { createCore, type Overlaps } from '@eyespace/core-as';
import * as THREE from 'three';
import type { Example } from './stage.js';

export function brush(): Example {
  const geometry = new THREE.TorusKnotGeometry(1, 0.36, 600, 80);
  const positions = geometry.attributes.position.array;
  const indices = geometry.index!.array;
  const colors = new THREE.BufferAttribute(new Float32Array(positions.length).fill(0.8), 3);
  const material = new THREE.MeshLambertMaterial({ vertexColors: true });
  const mesh = new THREE.Mesh(geometry.setAttribute('color', colors), material);

  let core = createCore();
  let bvh = core.buildBvh(positions, indices);
  const touched: Partial<Overlaps> = {}; // reused in every frame
  const paint = new THREE.Color();
  return {
    object: mesh,
    label: 'Use WebAssembly',
    use(isOn) {
      core.free(bvh);
      core = createCore({ backend: isOn ? 'auto' : 'ts' });
      bvh = core.buildBvh(positions, indices);
    },
    update(seconds, _camera, _pick, pointer) {
      const ray = { origins: pointer.origin.toArray(), directions: pointer.direction.toArray() };
      const [distance] = core.intersectRays(bvh, ray).distances;
      if (distance === Infinity) return 'point at the knot to paint it';

      const sphere = [...pointer.at(distance, new THREE.Vector3()), 0.15];
      const { offsets, triangles } = core.overlapSpheres(bvh, sphere, {}, touched);
      paint.setHSL(seconds / 10, 0.9, 0.5);
      for (const triangle of triangles.subarray(0, offsets[1]))
        for (let k = 0; k < 3; k++) paint.toArray(colors.array, 3 * indices[3 * triangle + k]);
      colors.needsUpdate = true;
      return `${offsets[1]} of ${indices.length / 3} triangles painted`;
    },
  };
}
