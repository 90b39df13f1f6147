import * as THREE from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';

type Limb = [name: string, x: number, y: number, angle: number, length: number, radius: number];

const LIMBS: Limb[] = [
  ['body', 0, -0.2, 0, 0.7, 0.34],
  ['head', 0, 1, 0, 0.12, 0.28],
  ['left arm', 0.3, 0.55, -1.8, 1.1, 0.12],
  ['right arm', -0.3, 0.55, 1.8, 1.1, 0.12],
  ['left leg', 0.17, -0.35, -2.9, 1.1, 0.15],
  ['right leg', -0.17, -0.35, 2.9, 1.1, 0.15],
];

/** Six capsules, each of which blends from the bone at its root to the one halfway along. */
export function puppet(): THREE.SkinnedMesh {
  const material = new THREE.MeshLambertMaterial({ color: 0x8f80ff });
  const mesh = new THREE.SkinnedMesh(undefined, material);
  const bones: THREE.Bone[] = [];
  const parts = LIMBS.map(([name, x, y, angle, length, radius], limb) => {
    const [root, middle] = [0, 1].map(() => Object.assign(new THREE.Bone(), { name }));
    const socket = new THREE.Group().translateX(x).translateY(y).rotateZ(angle);
    mesh.add(socket.add(root.add(middle.translateY(length / 2))));
    bones.push(root, middle);

    const part = new THREE.CapsuleGeometry(radius, length, 16, 64, 56).translate(0, length / 2, 0);
    const heights = [...part.attributes.position.array].filter((_, i) => i % 3 === 1);
    const shares = heights.map((height) => THREE.MathUtils.smoothstep(height, 0, length));
    const joints = shares.flatMap(() => [2 * limb, 2 * limb + 1, 0, 0]);
    const weights = shares.flatMap((share) => [1 - share, share, 0, 0]);
    return part
      .setAttribute('skinIndex', new THREE.Uint16BufferAttribute(joints, 4))
      .setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4))
      .rotateZ(angle)
      .translate(x, y, 0);
  });
  mesh.geometry = mergeGeometries(parts);
  mesh.bind(new THREE.Skeleton(bones));
  return mesh;
}
