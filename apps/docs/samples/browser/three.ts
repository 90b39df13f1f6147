import { createCore, mat4, quat, sphereSize } from '@eyespace/core-as';
import * as THREE from 'three';

const COUNT = 400;
const core = createCore();

// #region attributes
const detail = { level: 2, base: 'icosahedron' } as const;
const ball = core.sphere(detail, core.allocMesh(sphereSize(detail)));
const geometry = new THREE.BufferGeometry()
  .setAttribute('position', new THREE.BufferAttribute(ball.positions, 3))
  .setAttribute('normal', new THREE.BufferAttribute(ball.normals, 3))
  .setIndex(new THREE.BufferAttribute(ball.indices, 1));
// #endregion attributes

// #region instances
const matrices = core.alloc(Float32Array, 16 * COUNT);
const balls = new THREE.InstancedMesh(geometry, new THREE.MeshNormalMaterial(), COUNT);
balls.instanceMatrix = new THREE.InstancedBufferAttribute(matrices, 16);
balls.frustumCulled = false;

const translations = core.alloc(Float32Array, 3 * COUNT);
const rotations = core.alloc(Float32Array, 4 * COUNT);
const scales = core.alloc(Float32Array, 3 * COUNT);
for (let i = 0; i < COUNT; i++) {
  translations.set([(i % 20) - 9.5, Math.floor(i / 20) - 9.5, 0], 3 * i);
  quat.fromAxisAngle([0, 0, 1], i, rotations.subarray(4 * i, 4 * i + 4));
  scales.set([0.45, 0.25, 0.25], 3 * i);
}
const poses = core.composeMatrices(
  translations,
  rotations,
  scales,
  core.alloc(Float32Array, 16 * COUNT),
);

function move(milliseconds: number): void {
  core.multiplyMatrices(mat4.rotationZ(milliseconds / 4000), poses, matrices);
  balls.instanceMatrix.needsUpdate = true;
}
// #endregion instances

const canvas = document.querySelector('canvas')!;
const renderer = new THREE.WebGLRenderer({ canvas });
const camera = new THREE.PerspectiveCamera(40, canvas.width / canvas.height, 1, 100).translateZ(30);
const scene = new THREE.Scene().add(balls);
renderer.setAnimationLoop((milliseconds) => {
  move(milliseconds);
  renderer.render(scene, camera);
});
