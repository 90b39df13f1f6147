import { createCore } from '@eyespace/core-as';
import { accelerateScene } from '@eyespace/core-as/three';
import * as THREE from 'three';

const box = new THREE.Mesh(new THREE.BoxGeometry());
const scene = new THREE.Scene().add(box);
const raycaster = new THREE.Raycaster(new THREE.Vector3(0, 0, 5), new THREE.Vector3(0, 0, -1));

const picker = accelerateScene(createCore(), scene); // the one line to add
console.log(raycaster.intersectObject(scene)[0].distance); // → 4.5

// After objects have moved, come or gone:
box.position.z = 2;
scene.updateMatrixWorld(); // drawing a frame does this too
picker.update();
console.log(raycaster.intersectObject(scene)[0].distance); // → 2.5
