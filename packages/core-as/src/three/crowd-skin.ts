// The one skin that serves all of a figure: the joints of each distinct skeleton, and then every other node of the
// rig, so that things can hang on any of them. Each of its places also has a sphere around the vertices that follow it.

import type { RigSkin } from '@eyespace/math-ts';
import {
  Box3,
  Matrix4,
  type Object3D,
  type Skeleton,
  type SkinnedMesh,
  type Sphere,
  Vector3,
} from 'three';

/** A skeleton's run of places in the skin. */
interface Run {
  first: number;
  joints: number[];
  inverses: Matrix4[];
}

export class CrowdSkin implements RigSkin {
  readonly joints: Uint32Array;
  readonly inverseBindMatrices: Float32Array;
  /** For each node: a place in the skin, and what turns the matrix there back into the node's world matrix. */
  readonly worlds: { place: number; unbind: Matrix4 }[] = [];
  private readonly runs: Run[] = [];
  /** A place, and x y z radius before skinning, for each place that moves a vertex. */
  private readonly spheres: Float32Array;

  /** @param figures - Each one's nodes and meshes. Every skeleton's bones are among those nodes. */
  constructor(figures: readonly { nodes: Object3D[]; meshes: SkinnedMesh[] }[]) {
    const boxes: Box3[] = [],
      measured = new Set<string>();
    for (const { nodes, meshes } of figures) {
      for (const mesh of meshes) {
        const first = this.firstPlaceOf(mesh.skeleton, nodes),
          key = `${mesh.geometry.id} ${first} ${mesh.bindMatrix.elements}`;
        if (!measured.has(key)) growBoxes(mesh, first, boxes);
        measured.add(key);
      }
    }
    const joints = this.runs.flatMap((run) => run.joints),
      inverses = this.runs.flatMap((run) => run.inverses);
    joints.forEach((node, place) => {
      if (inverses[place].determinant() !== 0)
        this.worlds[node] ??= { place, unbind: inverses[place].clone().invert() };
    });
    figures[0].nodes.forEach((_, node) => {
      this.worlds[node] ??= { place: joints.push(node) - 1, unbind: new Matrix4() };
      inverses[joints.length - 1] ??= new Matrix4();
    });
    this.joints = Uint32Array.from(joints);
    this.inverseBindMatrices = Float32Array.from(inverses.flatMap(({ elements }) => elements));
    this.spheres = Float32Array.from(
      boxes.flatMap((box, place) => [
        place,
        ...box.getCenter(new Vector3()),
        box.getSize(new Vector3()).length() / 2,
      ]),
    );
  }

  /** Skeletons with the same bones and inverses share a run, as those of one model's meshes and of its clones do. */
  firstPlaceOf({ bones, boneInverses }: Skeleton, nodes: readonly Object3D[]): number {
    const { runs } = this,
      numbers = new Map(nodes.map((node, i) => [node, i])),
      joints = bones.map((bone) => numbers.get(bone) as number);
    const isSame = (run: Run): boolean =>
      run.joints.length === joints.length &&
      joints.every((node, i) => node === run.joints[i] && boneInverses[i].equals(run.inverses[i]));
    const first = runs.reduce((sum, run) => sum + run.joints.length, 0);
    return (
      runs.find(isSame) ??
      runs[runs.push({ first, joints, inverses: boneInverses.slice(0, bones.length) }) - 1]
    ).first;
  }

  /** A skinned vertex is a weighted mean of points in its joints' spheres, so it lies in any box around them all. */
  enclose(matrices: Float32Array, sphere: Sphere): void {
    const { spheres } = this,
      m = matrices;
    // prettier-ignore
    let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity, back = Infinity, front = -Infinity;
    for (let i = 0; i < spheres.length; i += 5) {
      const at = 16 * (spheres[i] | 0);
      // prettier-ignore
      const u = spheres[i + 1], v = spheres[i + 2], w = spheres[i + 3], radius = spheres[i + 4],
        xx = m[at], xy = m[at + 1], xz = m[at + 2], yx = m[at + 4], yy = m[at + 5], yz = m[at + 6],
        zx = m[at + 8], zy = m[at + 9], zz = m[at + 10];
      const x = xx * u + yx * v + zx * w + m[at + 12],
        y = xy * u + yy * v + zy * w + m[at + 13],
        z = xz * u + yz * v + zz * w + m[at + 14];
      // No matrix stretches by more than the length of all its entries, sheared or not.
      const reach =
        radius *
        Math.sqrt(
          xx * xx +
            xy * xy +
            xz * xz +
            (yx * yx + yy * yy + yz * yz) +
            (zx * zx + zy * zy + zz * zz),
        );
      if (x - reach < left) left = x - reach;
      if (x + reach > right) right = x + reach;
      if (y - reach < bottom) bottom = y - reach;
      if (y + reach > top) top = y + reach;
      if (z - reach < back) back = z - reach;
      if (z + reach > front) front = z + reach;
    }
    if (left > right) return void sphere.makeEmpty();
    sphere.center.x = (left + right) / 2;
    sphere.center.y = (bottom + top) / 2;
    sphere.center.z = (back + front) / 2;
    sphere.radius = Math.sqrt((right - left) ** 2 + (top - bottom) ** 2 + (front - back) ** 2) / 2;
  }
}

/** Each place's box takes in the vertices that it has weight on, as they are and at each morph target, as in three's own bounds. */
function growBoxes(
  { geometry, bindMatrix, skeleton }: SkinnedMesh,
  first: number,
  boxes: Box3[],
): void {
  const { position, skinIndex, skinWeight } = geometry.attributes,
    [base, point, around] = [new Vector3(), new Vector3(), new Box3()];
  if (!position || !skinIndex || !skinWeight) return;
  for (let vertex = 0; vertex < position.count; vertex++) {
    around
      .makeEmpty()
      .expandByPoint(
        point.copy(base.fromBufferAttribute(position, vertex)).applyMatrix4(bindMatrix),
      );
    for (const target of geometry.morphAttributes.position ?? []) {
      point.fromBufferAttribute(target, vertex);
      around.expandByPoint(
        (geometry.morphTargetsRelative ? point.add(base) : point).applyMatrix4(bindMatrix),
      );
    }
    for (let k = 0; k < 4; k++) {
      const joint = skinIndex.getComponent(vertex, k);
      if (skinWeight.getComponent(vertex, k) !== 0 && joint < skeleton.bones.length)
        (boxes[first + joint] ??= new Box3()).union(around);
    }
  }
}
