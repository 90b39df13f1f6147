import type { Core, Scene } from '@eyespace/core-as';
import * as THREE from 'three';

export const [COUNT, RADIUS, HEIGHT] = [500, 0.12, 0.3];

export interface Course {
  root: THREE.Group;
  walkers: THREE.InstancedMesh;
  /** The lower end of each capsule's segment. */
  feet: THREE.Vector3[];
  /** The ground and the obstacles, as one scene. */
  sceneOn(core: Core): Scene;
}

const { seededRandom: random } = THREE.MathUtils;
const paint = (color: number): THREE.Material => new THREE.MeshLambertMaterial({ color });

/** A bowl with bumps, so that nobody walks off its edge. */
export const heightAt = (x: number, z: number): number =>
  0.25 * Math.sin(x) * Math.cos(1.3 * z) + 0.012 * (x * x + z * z);

function somewhere(nearest: number, farthest: number): THREE.Vector3 {
  const radius = nearest + (farthest - nearest) * Math.sqrt(random());
  const place = new THREE.Vector3().setFromCylindricalCoords(radius, 2 * Math.PI * random(), 0);
  return place.setY(heightAt(place.x, place.z));
}

export function buildCourse(): Course {
  const hills = new THREE.PlaneGeometry(20, 20, 80, 80).rotateX(-Math.PI / 2);
  const { position } = hills.attributes;
  for (let i = 0; i < position.count; i++)
    position.setY(i, heightAt(position.getX(i), position.getZ(i)));
  hills.computeVertexNormals();

  const [column, stone] = [new THREE.CylinderGeometry(0.35, 0.35, 2, 12), paint(0xd9cdb8)];
  const obstacles = Array.from({ length: 25 }, () => new THREE.Mesh(column, stone));
  for (const obstacle of obstacles) obstacle.position.copy(somewhere(1, 7));
  const meshes = [new THREE.Mesh(hills, paint(0x55806e)), ...obstacles];

  const feet: THREE.Vector3[] = [];
  while (feet.length < COUNT) {
    const place = somewhere(1, 7);
    const isClear = obstacles.every((obstacle) => obstacle.position.distanceTo(place) > 0.7);
    if (isClear) feet.push(place.setY(place.y + 2 * RADIUS));
  }
  const body = new THREE.CapsuleGeometry(RADIUS, HEIGHT, 2, 6).translate(0, HEIGHT / 2, 0);
  const walkers = new THREE.InstancedMesh(body, paint(0xff8855), COUNT);
  walkers.frustumCulled = false;
  const root = new THREE.Group().add(walkers, ...meshes).rotateX(0.6);
  root.scale.setScalar(0.33);
  root.updateMatrixWorld();

  function sceneOn(core: Core): Scene {
    const trees = [hills, column].map(({ attributes, index }) =>
      core.buildBvh(attributes.position.array, index!.array),
    );
    const matrices = meshes.flatMap(({ matrix }) => matrix.elements);
    return core.buildScene(trees, matrices, { treeIndices: meshes.map((_, i) => Math.sign(i)) });
  }
  return { root, walkers, feet, sceneOn };
}
