// The one skin that serves all of a figure: the joints of each distinct skeleton, and then every other node of the
// rig, so that things can hang on any of them. Each of its places also has a sphere around the vertices that follow it.

import type { RigSkin } from '@eyespace/math-ts';
import {
  Box3,
  Matrix4,
  type Object3D,
  type Skeleton,
  type SkinnedMesh,
  Sphere,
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
    this.spheres = spheresOf(boxes);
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

  /** A skinned vertex is a weighted mean of points in its joints' spheres, so it lies in any sphere around them all. */
  enclose(matrices: Float32Array, sphere: Sphere): void {
    const { spheres } = this,
      m = matrices;
    if (spheres.length === 0) return void sphere.makeEmpty();
    // prettier-ignore
    let middleX = 0, middleY = 0, middleZ = 0, farthest = 0;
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
      if (i === 0) {
        middleX = x;
        middleY = y;
        middleZ = z;
      }
      const dx = x - middleX,
        dy = y - middleY,
        dz = z - middleZ,
        distance = reach + Math.sqrt(dx * dx + dy * dy + dz * dz);
      if (distance > farthest) farthest = distance;
    }
    sphere.center.x = middleX;
    sphere.center.y = middleY;
    sphere.center.z = middleZ;
    sphere.radius = farthest;
  }
}

/**
 * The one that is nearest to the figure's middle comes first, since the figure's sphere is centred on it. The rest stay
 * in order, so that their matrices are read as they lie in memory.
 */
function spheresOf(boxes: readonly Box3[]): Float32Array {
  const middle = boxes
      .reduce((whole, box) => whole.union(box), new Box3())
      .getCenter(new Vector3()),
    spheres = boxes.flatMap((box, place) => ({
      place,
      sphere: box.getBoundingSphere(new Sphere()),
    })),
    distances = spheres.map(({ sphere }) => sphere.center.distanceTo(middle));
  spheres.unshift(...spheres.splice(distances.indexOf(Math.min(...distances)), 1));
  return Float32Array.from(
    spheres.flatMap(({ place, sphere }) => [place, ...sphere.center, sphere.radius]),
  );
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
