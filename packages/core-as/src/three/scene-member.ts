// One mesh under a scene's root, whichever kind it is: the trees that it holds, and where it puts them.

import { type BatchedMesh, InstancedMesh, Matrix4, Mesh, type Object3D, SkinnedMesh } from 'three';
import { flagsOf } from './checks.js';
import type { Clusters } from './clusters.js';
import type { MeshTrees, PickingCore } from './mesh-trees.js';
import type { Override } from './override.js';
import { TreeHolder } from './shared-trees.js';
import type { BatchRange } from './spans.js';

/** What one update of a scene gathers. */
export interface Listing {
  call: string;
  clusters: Clusters;
  /** Every shape that is listed so far. */
  shapes: Set<MeshTrees>;
}

/** What three keeps of a batch's instances and geometries. Its getters throw for a deleted one, and none lists the rest. */
interface BatchRecords {
  _instanceInfo?: BatchInstance[];
  /** Its name in r169. */
  _drawInfo: BatchInstance[];
}

interface BatchInstance {
  active: boolean;
  visible: boolean;
  geometryIndex: number;
}

const toWorld: Matrix4 = /* @__PURE__ */ new Matrix4();

/** Whether this is the `raycast` that three gives the object's kind of mesh. */
export function isThreesRaycast(object: Object3D, raycast: Object3D['raycast']): boolean {
  const { isMesh, isSkinnedMesh, isInstancedMesh, isBatchedMesh } = flagsOf(object);
  if (!isMesh) return false;
  if (isInstancedMesh) return raycast === InstancedMesh.prototype.raycast;
  if (!isBatchedMesh) return raycast === (isSkinnedMesh ? SkinnedMesh : Mesh).prototype.raycast;
  // Importing `BatchedMesh` would stop an older three from loading the helpers at all.
  let kind = Object.getPrototypeOf(object);
  while (kind && Object.getPrototypeOf(kind) !== Mesh.prototype) kind = Object.getPrototypeOf(kind);
  return raycast === kind?.raycast;
}

export class SceneMember {
  /** A batch has one for each of its geometries, by their numbers. Any other mesh has one. */
  readonly holders: TreeHolder[] = [];
  /** The last update that found it under the root. */
  foundAt: number = 0;
  /** False while it is left to three. */
  hasTrees: boolean = false;

  constructor(
    private readonly core: PickingCore,
    private readonly mesh: Mesh,
    readonly raycast: Override,
  ) {}

  /** Throws, with nothing listed, if a tree cannot be built for it. */
  list(listing: Listing): void {
    const { mesh } = this,
      { isInstancedMesh, isBatchedMesh } = flagsOf(mesh);
    this.hasTrees = true;
    if (isBatchedMesh) return this.listBatch(mesh as BatchedMesh, listing);
    const holder = (this.holders[0] ??= new TreeHolder(this.core, mesh));
    follow(holder, listing);
    if (!isInstancedMesh) return add(holder, -1, mesh.matrixWorld, listing);
    const { count, instanceMatrix } = mesh as InstancedMesh;
    for (let id = 0, end = Math.min(count, instanceMatrix.count); id < end; id++)
      add(holder, id, placeInstance(mesh.matrixWorld, instanceMatrix.array, 16 * id), listing);
  }

  releaseTrees(): void {
    this.hasTrees = false;
    this.holders.forEach((holder) => holder.release());
  }

  private listBatch(batch: BatchedMesh, listing: Listing): void {
    const { _instanceInfo, _drawInfo } = batch as object as BatchRecords,
      instances = _instanceInfo ?? _drawInfo,
      used = new Set<number>();
    for (const { active, geometryIndex } of instances) if (active) used.add(geometryIndex);
    this.holders.forEach((holder, number) => used.has(number) || holder.release());
    for (const number of used) {
      const holder = (this.holders[number] ??= new TreeHolder(this.core, batch, {} as BatchRange));
      readRange(batch, number, holder.range as BatchRange);
      follow(holder, listing);
    }
    instances.forEach(({ active, visible, geometryIndex }, id) => {
      if (!active || !visible) return;
      batch.getMatrixAt(id, toWorld);
      add(this.holders[geometryIndex], id, toWorld.premultiply(batch.matrixWorld), listing);
    });
  }
}

/** The parent's matrix times an instance's. Unlike `getMatrixAt` and `premultiply`, it makes no copy. */
function placeInstance(
  { elements: m }: Matrix4,
  instances: ArrayLike<number>,
  at: number,
): Matrix4 {
  const { elements } = toWorld;
  for (let column = 0; column < 16; column += 4) {
    const x = instances[at + column],
      y = instances[at + column + 1],
      z = instances[at + column + 2],
      w = (elements[column + 3] = instances[at + column + 3]);
    elements[column] = m[0] * x + m[4] * y + m[8] * z + m[12] * w;
    elements[column + 1] = m[1] * x + m[5] * y + m[9] * z + m[13] * w;
    elements[column + 2] = m[2] * x + m[6] * y + m[10] * z + m[14] * w;
  }
  return toWorld;
}

function follow(holder: TreeHolder, { call, shapes }: Listing): void {
  const shape = holder.current(call, shapes);
  if (shape) shapes.add(shape);
}

function add(holder: TreeHolder, id: number, matrix: Matrix4, { clusters }: Listing): void {
  const trees = holder.trees?.trees ?? [];
  for (let i = 0; i < trees.length; i++) clusters.add(holder, trees[i], id, matrix);
}

function readRange(batch: BatchedMesh, geometry: number, range: BatchRange): void {
  const { start, count, vertexStart, vertexCount }: Partial<BatchRange> =
    batch.getGeometryRangeAt(geometry) ?? {};
  Object.assign(range, {
    start,
    count,
    // r169 does not say which vertices a geometry has.
    vertexStart: vertexStart ?? 0,
    vertexCount: vertexCount ?? batch.geometry.attributes.position.count,
  });
}
