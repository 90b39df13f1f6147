// A mesh's vertices as `getVertexPosition` gives them, all at once: morphed, and then skinned.

import type { AnimationCalls } from '@eyespace/math-ts';
import { Matrix4, Mesh, type Object3D, SkinnedMesh, Vector3 } from 'three';
import { checkAttribute, isPacked, readFloats } from './attributes.js';
import { checkCore, flagsOf, isA, refusal } from './checks.js';
import { areUpToDate } from './world-matrices.js';

/** Whether a mesh's vertices may be elsewhere than its geometry has them. three's rays ignore an instance's morphs. */
export function isPosed(mesh: Mesh): boolean {
  const { isSkinnedMesh, isInstancedMesh, isBatchedMesh } = flagsOf(mesh);
  if (isInstancedMesh || isBatchedMesh) return false;
  const hasTargets = (mesh.geometry.morphAttributes.position?.length ?? 0) > 0;
  return isSkinnedMesh || hasTargets || mesh.getVertexPosition !== Mesh.prototype.getVertexPosition;
}

/** Fills `positions`, which has x y z for each vertex, in the mesh's own space. */
export function readPose(
  call: string,
  core: Partial<AnimationCalls>,
  mesh: Mesh,
  positions: Float32Array,
): void {
  const isSkinned = isA(mesh, 'SkinnedMesh');
  if (mesh.getVertexPosition !== (isSkinned ? SkinnedMesh : Mesh).prototype.getVertexPosition)
    return askEachVertex(mesh, positions);
  const base = readFloats(mesh.geometry.attributes.position, 3, positions.length / 3);
  positions.set(base);
  morph(call, core, mesh, base, positions);
  if (isSkinned) skin(call, core, mesh as SkinnedMesh, positions);
}

/** False for a figure that is hidden by a scale of 0, of its own or of all its bones. */
export function hasSize(mesh: SkinnedMesh): boolean {
  const isInvertible = (object: Object3D | undefined): boolean =>
    Math.abs(object?.matrixWorld.determinant() ?? 0) > 0;
  return isInvertible(mesh) && mesh.skeleton.bones.some(isInvertible);
}

/**
 * Whether a figure's bones say what shape it has. They do not while it has no size, nor before their world matrices
 * have been brought up to date, as in a model that has just been loaded.
 */
export function isSettled(mesh: SkinnedMesh): boolean {
  return hasSize(mesh) && areUpToDate([mesh, ...mesh.skeleton.bones.filter(Boolean)]);
}

/** For a mesh that moves its vertices in a way of its own. */
function askEachVertex(mesh: Mesh, positions: Float32Array): void {
  const vertex = new Vector3();
  for (let at = 0; at < positions.length; at += 3)
    mesh.getVertexPosition(at / 3, vertex).toArray(positions, at);
}

function morph(
  call: string,
  core: Partial<AnimationCalls>,
  { geometry, morphTargetInfluences: weights }: Mesh,
  base: Float32Array,
  positions: Float32Array,
): void {
  const targets = geometry.morphAttributes.position,
    count = positions.length / 3;
  if (!targets?.length || !weights) return;
  checkCore<AnimationCalls>(call, core, 'addScaled', 'animationCalls, for morph targets');
  targets.forEach((target, i) => {
    checkAttribute(call, `morph target ${i}`, target, 3, count);
    if (!weights[i]) return;
    core.addScaled(positions, readFloats(target, 3, count), weights[i], positions);
    if (!geometry.morphTargetsRelative) core.addScaled(positions, base, -weights[i], positions);
  });
}

function skin(
  call: string,
  core: Partial<AnimationCalls>,
  mesh: SkinnedMesh,
  positions: Float32Array,
): void {
  checkCore<AnimationCalls>(call, core, 'skinVertices', 'animationCalls, for a SkinnedMesh');
  if (!mesh.skeleton) throw refusal(call, 'this SkinnedMesh', 'it is not bound to a skeleton');
  const { skinIndex, skinWeight } = mesh.geometry.attributes,
    count = positions.length / 3;
  checkAttribute(call, 'skinIndex', skinIndex, 4, count);
  checkAttribute(call, 'skinWeight', skinWeight, 4, count);
  const joints = isPacked(skinIndex, 4)
    ? skinIndex.array.subarray(0, 4 * count)
    : readFloats(skinIndex, 4, count);
  const weights = readFloats(skinWeight, 4, count);
  core.skinVertices({ positions, joints, weights }, jointMatrices(mesh), { positions });
  addMissingTranslation(toMeshSpace(mesh), weights, positions);
}

/** Not `bindMatrixInverse`, which follows the mesh only in `updateMatrixWorld`, and not in `updateWorldMatrix`. */
function toMeshSpace({ bindMode, matrixWorld, bindMatrix }: SkinnedMesh): Matrix4 {
  return (bindMode === 'attached' ? matrixWorld : bindMatrix).clone().invert();
}

/** From the mesh's space and back to it, so that a figure far from the world's origin keeps its digits. */
export function jointMatrices(mesh: SkinnedMesh): Float32Array {
  const { skeleton, bindMatrix } = mesh,
    toMesh = toMeshSpace(mesh),
    matrices = new Float32Array(16 * skeleton.bones.length),
    joint = new Matrix4();
  skeleton.bones.forEach((bone, i) => {
    joint.copy(toMesh);
    // A skeleton may have gaps, which three draws as bones at the origin.
    if (bone) joint.multiply(bone.matrixWorld);
    joint
      .multiply(skeleton.boneInverses[i])
      .multiply(bindMatrix)
      .toArray(matrices, 16 * i);
  });
  return matrices;
}

/**
 * three's rays see `toMesh` applied after the blend, so its translation counts once even
 * where the weights do not sum to 1. Inside the joints' matrices, it has counted by their sum.
 */
function addMissingTranslation(
  toMesh: Matrix4,
  weights: Float32Array,
  positions: Float32Array,
): void {
  const { x, y, z } = new Vector3().setFromMatrixPosition(toMesh);
  if (x === 0 && y === 0 && z === 0) return;
  for (let from = 0, at = 0; at < positions.length; from += 4, at += 3) {
    const missing = 1 - weights[from] - weights[from + 1] - weights[from + 2] - weights[from + 3];
    positions[at] += missing * x;
    positions[at + 1] += missing * y;
    positions[at + 2] += missing * z;
  }
}
