import * as THREE from 'three';

export interface Town {
  root: THREE.Group;
  /** Moves the cars along their streets. */
  drive(seconds: number): void;
  objectCount: number;
}

const [BLOCKS, TREES, CARS] = [32, 2000, 200];
const { seededRandom: random } = THREE.MathUtils;
const paint = (color: number): THREE.Material => new THREE.MeshLambertMaterial({ color });
const heightAt = (x: number, z: number): number => 0.8 * Math.sin(x / 4) * Math.cos(z / 5);

/** Hilly ground, a mesh for each house and each car, and one `InstancedMesh` of trees. */
export function buildTown(): Town {
  const root = new THREE.Group().rotateX(0.65).rotateY(0.5);
  root.scale.setScalar(0.17);
  function add(name: string, mesh: THREE.Mesh, x: number, z: number): THREE.Mesh {
    root.add(Object.assign(mesh, { name }));
    mesh.position.set(x, heightAt(x, z), z);
    return mesh;
  }

  const hills = new THREE.PlaneGeometry(BLOCKS + 2, BLOCKS + 2, 200, 200).rotateX(-Math.PI / 2);
  const { position } = hills.attributes;
  for (let i = 0; i < position.count; i++)
    position.setY(i, heightAt(position.getX(i), position.getZ(i)));
  hills.computeVertexNormals();
  add('the ground', new THREE.Mesh(hills, paint(0x55606e)), 0, 0);

  const house = new THREE.BoxGeometry(0.45, 1, 0.45).translate(0, 0.4, 0);
  const walls = [0xf0e6d2, 0xd9a78b, 0xb9b4f5].map(paint);
  const middleOf = (block: number): number => (block % BLOCKS) - BLOCKS / 2 + 0.5;
  for (let i = 0; i < BLOCKS ** 2; i++) {
    const mesh = new THREE.Mesh(house, walls[Math.floor(3 * random())]);
    add(`house ${i}`, mesh, middleOf(i), middleOf(Math.floor(i / BLOCKS)));
    mesh.scale.y = 0.3 + 1.2 * random() ** 4;
  }

  const crown = new THREE.ConeGeometry(0.1, 0.4, 5).translate(0, 0.2, 0);
  const trees = new THREE.InstancedMesh(crown, paint(0x3fa55b), TREES);
  add('tree', trees, 0, 0);
  for (let i = 0; i < TREES; i++) {
    const [x, z] = [middleOf(i) + 0.35, BLOCKS * (random() - 0.5)];
    trees.setMatrixAt(i, new THREE.Matrix4().makeTranslation(x, heightAt(x, z), z));
  }

  const [body, red] = [new THREE.BoxGeometry(0.35, 0.3, 0.18), paint(0xff5533)];
  const cars = Array.from({ length: CARS }, (_, i) =>
    add(`car ${i}`, new THREE.Mesh(body, red), 0, middleOf(i) + 0.5),
  );
  root.updateMatrixWorld();
  function drive(seconds: number): void {
    cars.forEach((car, i) => {
      const x = ((5.3 * i + seconds * (1 + (i % 3))) % BLOCKS) - BLOCKS / 2;
      car.position.setX(x).setY(heightAt(x, car.position.z));
      car.updateMatrixWorld();
    });
  }
  return { root, drive, objectCount: root.children.length - 1 + TREES };
}
