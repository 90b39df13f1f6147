// Copies of a small mesh as one large mesh. To the core that is a skin, in which each copy is one joint.

import type { Core, Mesh } from '@eyespace/core-as';
import { head, type Part, partOf } from './part.js';

/** Copies to a call. A skin for them all would be larger than the result, and would not stay in the cache. */
const BATCH: number = 256;

export class MergedCopies {
  readonly part: Part;
  private readonly corners: number;
  private readonly positions: Float32Array;
  private readonly normals: Float32Array;
  private readonly joints: Uint32Array;
  private readonly weights: Float32Array;

  /** @param mesh - Its triangles share no vertex, and come in the vertices' order. */
  constructor(
    private readonly core: Core,
    mesh: Mesh,
    capacity: number,
  ) {
    const corners = (this.corners = mesh.indices.length);
    [this.positions, this.normals, this.weights] = [3, 3, 4].map((stride) =>
      core.alloc(Float32Array, stride * corners * BATCH),
    );
    this.joints = core.alloc(Uint32Array, 4 * corners * BATCH);
    for (let copy = 0; copy < BATCH; copy++) {
      this.positions.set(mesh.positions, 3 * corners * copy);
      this.normals.set(mesh.normals, 3 * corners * copy);
      this.joints.fill(copy, 4 * corners * copy, 4 * corners * (copy + 1));
    }
    for (let at = 0; at < this.weights.length; at += 4) this.weights[at] = 1;

    const size = corners * capacity;
    this.part = partOf(core.allocMesh({ vertexCount: size, indexCount: size }));
    const { indices } = this.part.mesh;
    for (let i = 0; i < size; i++) indices[i] = i;
  }

  /** One copy for each matrix. They scale evenly, so their upper 3×3 serves for the normals. */
  place(matrices: Float32Array): void {
    const { part, corners } = this,
      count = matrices.length / 16;
    for (let first = 0; first < count; first += BATCH) {
      const end = Math.min(first + BATCH, count),
        vertexCount = corners * (end - first);
      const skin = {
        positions: head(this.positions, 3 * vertexCount),
        normals: head(this.normals, 3 * vertexCount),
        joints: head(this.joints, 4 * vertexCount),
        weights: head(this.weights, 4 * vertexCount),
      };
      this.core.skinVertices(skin, matrices.subarray(16 * first, 16 * end), {
        positions: part.mesh.positions.subarray(3 * corners * first, 3 * corners * end),
        normals: part.mesh.normals.subarray(3 * corners * first, 3 * corners * end),
      });
    }
    part.vertexCount = part.indexCount = corners * count;
    part.version++;
  }

  dispose(): void {
    [this.positions, this.normals, this.joints, this.weights, this.part.mesh].forEach(
      this.core.free,
    );
  }
}
