import * as THREE from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';

/** Its joint is at x y in its parent. It reaches up from there, or down if its length is negative. */
type Limb = [name: string, parent: string, x: number, y: number, length: number, radius: number];

const LIMBS: Limb[] = [
  ['hips', '', 0, 0.95, 0.1, 0.15],
  ['chest', 'hips', 0, 0.15, 0.25, 0.17],
  ['head', 'chest', 0, 0.52, 0.06, 0.12],
  ...[1, -1].flatMap((side): Limb[] => [
    [`arm${side}`, 'chest', 0.24 * side, 0.3, -0.3, 0.055],
    [`forearm${side}`, `arm${side}`, 0, -0.3, -0.28, 0.05],
    [`thigh${side}`, 'hips', 0.1 * side, 0, -0.45, 0.08],
    [`shin${side}`, `thigh${side}`, 0, -0.45, -0.44, 0.06],
  ]),
];

/** A figure of capsules that faces +z. */
export function walker(): THREE.SkinnedMesh {
  const mesh = new THREE.SkinnedMesh(undefined, new THREE.MeshLambertMaterial({ color: 0x8f80ff }));
  const bones: THREE.Bone[] = [];
  const parts = LIMBS.map(([name, parent, x, y, length, radius], i) => {
    const bone = Object.assign(new THREE.Bone(), { name }).translateX(x).translateY(y);
    mesh.getObjectByName(parent)!.add(bone);
    bones.push(bone);
    const part = new THREE.CapsuleGeometry(radius, Math.abs(length), 2, 6).translate(
      0,
      length / 2,
      0,
    );
    const slots = 4 * part.attributes.position.count;
    return part
      .translate(...bone.getWorldPosition(new THREE.Vector3()).toArray())
      .setAttribute('skinIndex', new THREE.BufferAttribute(new Uint16Array(slots).fill(i), 4))
      .setAttribute('skinWeight', new THREE.BufferAttribute(new Float32Array(slots).fill(0.25), 4));
  });
  mesh.geometry = mergeGeometries(parts);
  mesh.bind(new THREE.Skeleton(bones));
  return mesh;
}

/** One second of two steps. An effort of 1 is a walk, and one of 2.5 is a run. */
export function gait(effort: number): THREE.AnimationClip {
  const times = Array.from({ length: 25 }, (_, i) => i / 24);
  const swing = (bone: string, mean: number, reach: number, phase: number): THREE.KeyframeTrack => {
    const angles = times.map((time) => mean + reach * Math.sin(2 * Math.PI * time + phase));
    const turns = angles.flatMap((angle) => [Math.sin(angle / 2), 0, 0, Math.cos(angle / 2)]);
    return new THREE.QuaternionKeyframeTrack(`${bone}.quaternion`, times, turns);
  };
  const bounce = times.flatMap((time) => [
    0,
    0.93 + 0.02 * effort * Math.cos(4 * Math.PI * time),
    0,
  ]);
  return new THREE.AnimationClip(`effort ${effort}`, 1, [
    new THREE.VectorKeyframeTrack('hips.position', times, bounce),
    swing('chest', 0.15 * (effort - 1), 0.02, 0),
    ...[1, -1].flatMap((side) => [
      swing(`thigh${side}`, -0.1 * effort, 0.35 * effort * side, 0),
      swing(`shin${side}`, 0.35 * effort, 0.35 * effort * side, -1.5),
      swing(`arm${side}`, 0, -0.35 * effort * side, 0),
      swing(`forearm${side}`, 0.5 - 0.8 * effort, -0.2 * side, 0),
    ]),
  ]);
}
