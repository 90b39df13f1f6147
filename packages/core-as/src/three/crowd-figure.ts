// One figure of a crowd. It takes over what three would do for each bone in every frame: the world matrices, and the
// skeleton's. Only a node that is drawn, or that something hangs on, still gets a world matrix.

import type { Poses } from '@eyespace/math-ts';
import { Box3, type Object3D, type SkinnedMesh, Sphere } from 'three';
import type { CrowdSkin } from './crowd-skin.js';
import { placeOf } from './figure-rig.js';
import { type Override, override } from './override.js';

/** A figure's share of the crowd's arrays. */
export interface FigureArrays {
  pose: Poses;
  /** The figure's world matrix when `matrices` were made. */
  root: Float32Array;
  /** One for each place in the crowd's skin. */
  matrices: Float32Array;
}

/** A node that needs its world matrix, and its children that are not in the rig. */
interface Carrier {
  number: number;
  load: Object3D[];
}

export class CrowdFigure {
  /** Whether its own bones have the pose, so that three can update them as usual. */
  private isSynced: boolean = false;
  /** Around its skinned meshes, in the world. */
  private readonly sphere: Sphere = new Sphere();
  private isMeasured: boolean = false;
  /** For each topmost posed node. They are found again after an object is added or removed. */
  private carriers: Map<Object3D, Carrier[]> | undefined;
  private readonly overrides: Override[] = [];
  private readonly undos: (() => void)[] = [];

  /** @param remakeMatrices - Makes `arrays.matrices` again from its pose and its root. */
  constructor(
    readonly object: Object3D,
    private readonly nodes: readonly Object3D[],
    private readonly tops: readonly Object3D[],
    meshes: readonly SkinnedMesh[],
    private readonly skin: CrowdSkin,
    private readonly arrays: FigureArrays,
    private readonly remakeMatrices: () => void,
  ) {
    for (const top of tops) this.takeOverBones(top);
    for (const mesh of meshes) this.takeOverBounds(mesh);
    for (const skeleton of new Set(meshes.map((mesh) => mesh.skeleton))) {
      const first = 16 * skin.firstPlaceOf(skeleton, nodes),
        own = arrays.matrices.subarray(first, first + 16 * skeleton.bones.length);
      const threesUpdate = skeleton.update;
      const update = (): void => {
        if (this.isSynced) return threesUpdate.call(skeleton);
        this.followRoot();
        skeleton.boneMatrices?.set(own);
        if (skeleton.boneTexture) skeleton.boneTexture.needsUpdate = true;
      };
      this.overrides.push(override(skeleton, 'update', update));
    }
    const forget = (): void => (this.carriers = undefined);
    for (const node of nodes) {
      for (const event of ['childadded', 'childremoved'] as const) {
        node.addEventListener(event, forget);
        this.undos.push(() => node.removeEventListener(event, forget));
      }
    }
  }

  /** Takes the figure's world matrix as its root, and returns whether that has changed. */
  readRoot(): boolean {
    const { root } = this.arrays,
      { elements } = this.object.matrixWorld;
    let hasMoved = false;
    for (let k = 0; k < 16; k++) {
      hasMoved ||= root[k] !== Math.fround(elements[k]);
      root[k] = elements[k];
    }
    return hasMoved;
  }

  markPosed(): void {
    this.isSynced = this.isMeasured = false;
  }

  /** Nodes that are neither bones nor animated stay the app's own, such as a model that is scaled within its wrapper. */
  readNodes(numbers: readonly number[]): void {
    const { translations, rotations, scales } = this.arrays.pose;
    for (const i of numbers) {
      const { position, quaternion, scale } = placeOf(this.nodes[i]);
      position.toArray(translations, 3 * i);
      quaternion.toArray(rotations, 4 * i);
      scale.toArray(scales, 3 * i);
    }
  }

  /** @param numbers - Of the nodes that the crowd poses. */
  syncBones(numbers: readonly number[]): void {
    const { translations, rotations, scales } = this.arrays.pose;
    for (const i of numbers) {
      const node = this.nodes[i];
      node.position.fromArray(translations, 3 * i);
      node.quaternion.fromArray(rotations, 4 * i);
      node.scale.fromArray(scales, 3 * i);
      node.updateMatrix();
    }
    this.isSynced = true;
    this.object.updateMatrixWorld(true);
  }

  dispose(): void {
    for (const each of this.overrides.reverse()) each.restore();
    for (const undo of this.undos) undo();
  }

  /** The app may move a figure after the crowd's update. */
  private followRoot(): void {
    if (!this.readRoot()) return;
    this.remakeMatrices();
    this.isMeasured = false;
  }

  private takeOverBones(top: Object3D): void {
    const { updateMatrixWorld } = top;
    const update = (force?: boolean): void => {
      if (this.isSynced) return updateMatrixWorld.call(top, force);
      const carriers = (this.carriers ??= this.findCarriers()).get(top) as Carrier[];
      if (carriers.length > 0) this.followRoot();
      for (let i = 0; i < carriers.length; i++) {
        const { number, load } = carriers[i],
          node = this.nodes[number],
          { place, unbind } = this.skin.worlds[number];
        node.matrixWorld.fromArray(this.arrays.matrices, 16 * place).multiply(unbind);
        updateFromOwnWorldMatrix(
          node,
          node === top ? updateMatrixWorld : node.updateMatrixWorld,
          load,
        );
      }
    };
    this.overrides.push(override(top, 'updateMatrixWorld', update));
  }

  /** three would work the bounds out once, from bones that do not move. */
  private takeOverBounds(mesh: SkinnedMesh): void {
    const { updateMatrixWorld, boundingSphere, boundingBox } = mesh,
      [sphere, box] = [new Sphere(), new Box3()];
    const update = (force?: boolean): void => {
      updateMatrixWorld.call(mesh, force);
      this.followRoot();
      if (!this.isMeasured) this.skin.enclose(this.arrays.matrices, this.sphere);
      this.isMeasured = true;
      mesh.boundingSphere = sphere.copy(this.sphere).applyMatrix4(mesh.bindMatrixInverse);
      mesh.boundingBox = sphere.getBoundingBox(box);
    };
    this.overrides.push(override(mesh, 'updateMatrixWorld', update));
    this.undos.push(() => Object.assign(mesh, { boundingSphere, boundingBox }));
  }

  private findCarriers(): Map<Object3D, Carrier[]> {
    const inRig = new Set(this.nodes),
      carriers = new Map(this.tops.map((top) => [top, [] as Carrier[]]));
    this.nodes.forEach((node, number) => {
      const load = node.children.filter((child) => !inRig.has(child)),
        isPlain = ['Bone', 'Group', 'Object3D'].includes(node.type);
      if (load.length > 0 || !isPlain)
        carriers.get(this.topOf(node) as Object3D)?.push({ number, load });
    });
    return carriers;
  }

  private topOf(node: Object3D | null): Object3D | null {
    while (node && !this.tops.includes(node)) node = node.parent;
    return node;
  }
}

/** Runs a node's own update, in which a camera or a skinned mesh works out an inverse, for these children alone. */
function updateFromOwnWorldMatrix(
  node: Object3D,
  update: Object3D['updateMatrixWorld'],
  load: Object3D[],
): void {
  const { children, matrixWorldAutoUpdate } = node;
  node.children = load;
  node.matrixWorldAutoUpdate = false;
  try {
    update.call(node, true);
  } finally {
    node.children = children;
    node.matrixWorldAutoUpdate = matrixWorldAutoUpdate;
  }
}
