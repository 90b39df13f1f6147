// The trees over one shape: one for each `material.side` that it has, since a ray is cast against one side.

import type { AnimationCalls, Bvh, CoreBase, RayCalls, RaySide } from '@eyespace/math-ts';
import {
  type BufferAttribute,
  type BufferGeometry,
  type Mesh,
  type SkinnedMesh,
  Sphere,
} from 'three';
import { checkAttribute, readVectors } from './attributes.js';
import { isA, refusal } from './checks.js';
import { hasSize, isPosed, isSettled, jointMatrices, readPose } from './pose.js';
import { enclose } from './reach.js';
import {
  type BatchRange,
  hashOfIndices,
  hasSpans,
  indicesOf,
  type Span,
  spansOf,
} from './spans.js';

export type PickingCore = CoreBase & RayCalls & Partial<AnimationCalls>;

export interface SideTree {
  owner: MeshTrees;
  side: RaySide;
  spans: Span[];
  bvh: Bvh;
}

let changes: number = 0;

/** How often any shape's trees have changed. While it stays the same, a scene need not look at its own. */
export function changeCount(): number {
  return changes;
}

export class MeshTrees {
  trees: SideTree[] = [];
  /** As they were at the last refit, from `firstVertex` on. */
  readonly positions: Float32Array;
  readonly firstVertex: number;
  readonly sphere: Sphere = new Sphere();
  /** The `changeCount` just after they last changed. */
  version: number = 0;
  private readonly geometry: BufferGeometry;
  private readonly vertexCount: number;
  private readonly index: BufferAttribute | null;
  private indexVersion: number | undefined;
  /** Of the indices that the trees were built from. */
  private indexHash: number = 0;
  private isRefitted: boolean = false;
  private readonly isPosed: boolean;
  private readonly spans: Span[];
  /** The joints' matrices of a pose that was read from bones which were not yet settled. */
  private doubtfulJoints: Float32Array | undefined;
  /** Whether the trees were built for a shape that says nothing of which triangles are neighbours. */
  private isPlanPoor: boolean = false;

  /** Meshes that share these pass themselves to each call, so that none is kept alive here. */
  constructor(
    call: string,
    private readonly core: PickingCore,
    mesh: Mesh,
    range: BatchRange | undefined,
  ) {
    const { geometry } = mesh;
    checkGeometry(call, geometry);
    this.geometry = geometry;
    this.vertexCount = geometry.attributes.position.count;
    this.index = geometry.index;
    this.indexVersion = indexVersionOf(geometry, range);
    this.isPosed = isPosed(mesh);
    this.spans = spansOf(mesh, range);
    this.firstVertex = range?.vertexStart ?? 0;
    this.positions = new Float32Array(3 * (range?.vertexCount ?? this.vertexCount));
    this.readPositions(call, mesh);
    this.build(mesh);
  }

  get isPoseDoubtful(): boolean {
    return this.doubtfulJoints !== undefined;
  }

  /** Whether the mesh still has the triangles that these were built for, wherever they have moved. */
  fit(mesh: Mesh, range: BatchRange | undefined): boolean {
    return (
      this.areFor(mesh) &&
      indexVersionOf(mesh.geometry, range) === this.indexVersion &&
      hasSpans(mesh, range, this.spans)
    );
  }

  /** Whether the mesh has the same index and as many vertices, whatever is now in them. */
  areFor(mesh: Mesh): boolean {
    const { geometry } = mesh;
    return (
      geometry === this.geometry &&
      geometry.attributes.position?.count === this.vertexCount &&
      geometry.index === this.index &&
      isPosed(mesh) === this.isPosed
    );
  }

  refit(call: string, mesh: Mesh): void {
    this.readPositions(call, mesh);
    if (this.isPlanPoor) return this.build(mesh);
    for (const { bvh } of this.trees) this.core.refitBvh(bvh, this.positions);
    this.isRefitted = true;
    this.measure();
  }

  /**
   * Makes shared trees as good as new ones. It goes by the numbers, since an app may write them and set no flag, and
   * a batch sets its flags when any of its geometries changes.
   */
  catchUp(call: string, mesh: Mesh, range: BatchRange | undefined): void {
    const { positions } = this,
      before = positions.slice();
    this.readPositions(call, mesh);
    let isSame = !this.isRefitted && hashOfIndices(mesh, this.spans) === this.indexHash;
    for (let i = 0; isSame && i < before.length; i++) isSame = Object.is(before[i], positions[i]);
    if (!isSame) this.build(mesh);
    this.indexVersion = indexVersionOf(mesh.geometry, range);
  }

  /** Follows a doubtful pose's bones until they have settled. From then on, the pose changes only at a refit. */
  followDoubtfulPose(call: string, mesh: Mesh): void {
    const before = this.doubtfulJoints,
      figure = mesh as SkinnedMesh;
    if (!before || !hasSize(figure)) return;
    if (jointMatrices(figure).some((value, i) => !Object.is(value, before[i])))
      this.refit(call, mesh);
    else if (isSettled(figure)) this.doubtfulJoints = undefined;
  }

  free(): void {
    for (const { bvh } of this.trees) this.core.free(bvh);
    this.version = ++changes;
  }

  private readPositions(call: string, mesh: Mesh): void {
    const position = checkAttribute(call, 'position', this.geometry.attributes.position, 3),
      figure = mesh as SkinnedMesh;
    if (!this.isPosed) return readVectors(position, this.firstVertex, this.positions);
    readPose(call, this.core, mesh, this.positions);
    this.doubtfulJoints = figure.skeleton && !isSettled(figure) ? jointMatrices(figure) : undefined;
  }

  /** A refusal leaves the old trees whole. */
  private build(mesh: Mesh): void {
    const built: SideTree[] = [],
      wasNothing = this.sphere.radius <= 0;
    try {
      for (const side of new Set(this.spans.map((span) => span.side))) {
        const spans = this.spans.filter((span) => span.side === side),
          bvh = this.core.buildBvh(this.positions, indicesOf(mesh, spans, this.firstVertex));
        built.push({ owner: this, side, spans, bvh });
      }
    } catch (error) {
      for (const { bvh } of built) this.core.free(bvh);
      throw error;
    }
    this.free();
    this.trees = built;
    this.indexHash = hashOfIndices(mesh, this.spans);
    this.isRefitted = false;
    this.measure();
    // A figure that is always refitted from stale bones must not be built anew each time.
    this.isPlanPoor = this.sphere.radius === 0 || (this.isPoseDoubtful && wasNothing);
  }

  private measure(): void {
    enclose(
      this.trees.map(({ bvh }) => this.core.boundsOf(bvh)),
      this.sphere,
    );
    this.version = ++changes;
  }
}

function checkGeometry(call: string, geometry: BufferGeometry): void {
  if (isA(geometry, 'InstancedBufferGeometry'))
    throw refusal(call, 'an InstancedBufferGeometry', 'only its shader knows where it is drawn');
  checkAttribute(call, 'position', geometry.attributes.position, 3);
  if (geometry.index) checkAttribute(call, 'index', geometry.index, 1);
}

/** A batch with no index puts new triangles in the place of old ones by writing its positions alone. */
function indexVersionOf(
  { index, attributes }: BufferGeometry,
  range: BatchRange | undefined,
): number | undefined {
  return index?.version ?? (range && (attributes.position as BufferAttribute).version);
}
