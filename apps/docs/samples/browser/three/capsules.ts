import { type Core, createCore, type Scene } from '@eyespace/core-as';
import * as THREE from 'three';
import { buildCourse, COUNT, HEIGHT, RADIUS } from './capsules-course.js';
import type { Example } from './stage.js';

const [SECONDS, SPEED, FALL] = [1 / 180, 1.2, 2];

export function capsules(): Example {
  const { root, walkers, feet, sceneOn } = buildCourse();
  const segments = new Float32Array(6 * COUNT);
  const [head, push, matrix] = [new THREE.Vector3(), new THREE.Vector3(), new THREE.Matrix4()];
  let core: Core, scene: Scene;

  /** Returns how many capsules touched something. */
  function step(): number {
    feet.forEach((foot, i) => {
      // Each walks around the middle, and falls. A step is far shorter than the radius.
      foot.add(push.set(-foot.z, 0, foot.x).setLength(SPEED * SECONDS * (i % 2 ? 1 : -1)));
      foot.y -= FALL * SECONDS;
      foot.toArray(segments, 6 * i);
      head
        .copy(foot)
        .setY(foot.y + HEIGHT)
        .toArray(segments, 6 * i + 3);
    });
    const found = core.closestToSegments(scene, segments, { maxDistance: RADIUS });
    feet.forEach((foot, i) => {
      if (found.triangles[i] < 0) return;
      // Push it straight away from the closest place. What is left of its step is the slide.
      head.copy(foot).setY(foot.y + HEIGHT * found.fractions[i]);
      push.fromArray(found.points, 3 * i).subVectors(head, push);
      foot.add(push.setLength(RADIUS - found.distances[i]));
    });
    return found.triangles.filter((triangle) => triangle >= 0).length;
  }

  return {
    object: root,
    label: 'Use WebAssembly',
    use(isOn) {
      core = createCore({ backend: isOn ? 'auto' : 'ts' });
      scene = sceneOn(core);
    },
    update() {
      const [, , touching] = [step(), step(), step()];
      feet.forEach((foot, i) => walkers.setMatrixAt(i, matrix.setPosition(foot)));
      walkers.instanceMatrix.needsUpdate = true;
      return `${touching} of ${COUNT} touch something`;
    },
  };
}
