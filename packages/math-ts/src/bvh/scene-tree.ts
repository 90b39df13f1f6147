import type { ResidentArray } from '../runtime/memory.js';
import { BvhNode, Header, SceneHeader, SceneMesh } from './layout.js';
import { changeCount, Tree } from './tree.js';

/** More than the five roundings of moving a box, as a share of its coordinates. */
const ROUNDING: number = 2 ** -21;

/** A scene, which keeps its table of meshes in step with their trees. */
export class SceneTree extends Tree {
  /** The `changeCount` at which the table was last right. */
  private checkedAt: number = -1;

  /** @param copies - For each mesh that lies in another memory, where in the scene's words its copy goes. */
  constructor(
    resident: ResidentArray,
    meshes: readonly Tree[],
    private readonly copies: ReadonlyMap<Tree, number>,
  ) {
    super(resident, meshes);
  }

  get instanceCount(): number {
    return this.words[SceneHeader.InstanceCount];
  }

  /** Takes in the meshes that have been refitted since the last call, and throws if one has been freed. */
  followMeshes(call: string): void {
    if (this.checkedAt === changeCount()) return;
    this.meshes.forEach((mesh, i) => {
      if (mesh.isFreed) throw new TypeError(`${call}: the scene's trees[${i}] has been freed`);
      if (mesh.version > this.checkedAt) this.writeEntry(mesh, Header.Size + SceneMesh.Size * i);
    });
    for (const [mesh, start] of this.copies)
      if (mesh.version > this.checkedAt) this.words.set(mesh.words, start);
    this.checkedAt = changeCount();
  }

  private writeEntry(mesh: Tree, entry: number): void {
    const copy = this.copies.get(mesh);
    this.words[entry + SceneMesh.Address] =
      copy === undefined ? mesh.address : this.address + 4 * copy;
    writeMeshBox(mesh, this.floats, entry);
  }
}

/** Writes the centre and the extent of an entry in a table of meshes. */
export function writeMeshBox(
  { words, floats: boxes }: Tree,
  table: Float32Array,
  entry: number,
): void {
  for (let axis = 0, at = words[Header.Root] + BvhNode.Boxes; axis < 3; axis++, at += 8) {
    const low = Math.min(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]),
      high = Math.max(boxes[at + 4], boxes[at + 5], boxes[at + 6], boxes[at + 7]);
    table[entry + SceneMesh.Centre + axis] = (low + high) / 2;
    table[entry + SceneMesh.Extent + axis] = (high - low) / 2 + ROUNDING * Math.max(-low, high);
  }
}
