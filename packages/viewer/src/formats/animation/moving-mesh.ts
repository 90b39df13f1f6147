import { type Core, mat4, type Mesh, type Skin } from '@eyespace/core-as';
import { reverseWinding } from '../../common/winding.js';
import { isSkinMirrored, morph } from './deform.js';
import type { Binding, Body } from './rig.js';
import type { Skeleton } from './skeleton.js';

export type MovingMeshCalls = Pick<
  Core,
  'alloc' | 'free' | 'addScaled' | 'skinVertices' | 'transformPoints' | 'transformNormals'
>;

/** A part's mesh, as it follows a skeleton. */
export class MovingMesh {
  readonly mesh: Mesh;
  readonly isMorphed: boolean;
  /** What a skin or a node's matrix is applied to: the body, or else the mesh once it is morphed. */
  private readonly input: Pick<Mesh, 'positions' | 'normals'>;
  private readonly skin: Skin | undefined;
  private readonly matrices: Float32Array;
  private readonly weights: Float32Array;
  private isReversed: boolean = false;

  /** `body` is the binding's, in the core's heap. */
  constructor(
    private readonly core: MovingMeshCalls,
    { node, skin, firstWeight }: Binding,
    private readonly body: Body,
    skeleton: Skeleton,
  ) {
    const { length } = body.positions;
    this.mesh = {
      positions: core.alloc(Float32Array, length),
      normals: core.alloc(Float32Array, length),
      indices: body.indices.slice(),
    };
    this.isMorphed = body.targets.length > 0;
    const { positions, normals } = (this.input = this.isMorphed ? this.mesh : body);
    const jointMatrices = skin && skeleton.jointMatrices.get(skin);
    this.skin = jointMatrices && body.influences && { positions, normals, ...body.influences };
    this.matrices = jointMatrices ?? skeleton.worlds.subarray(16 * node, 16 * node + 16);
    this.weights = skeleton.pose.weights.subarray(firstWeight);
  }

  get isSkinned(): boolean {
    return this.skin !== undefined;
  }

  morph(): void {
    morph(this.core, this.body, this.weights, this.mesh);
  }

  /** After {@link morph}, if it has targets. */
  place(isInsideOut: boolean): void {
    const { core, mesh, skin, matrices, input } = this,
      { influences } = this.body;
    if (skin) {
      core.skinVertices(skin, matrices, mesh);
    } else {
      core.transformPoints(matrices, input.positions, mesh.positions);
      core.transformNormals(matrices, input.normals, mesh.normals);
    }
    if (isInsideOut) core.addScaled(mesh.normals, mesh.normals, -2, mesh.normals);
    const isMirrored =
      skin && influences ? isSkinMirrored(influences, matrices) : mat4.determinant(matrices) < 0;
    if (this.isReversed === (isMirrored !== isInsideOut)) return;
    this.isReversed = !this.isReversed;
    reverseWinding(mesh.indices);
  }

  dispose(): void {
    [this.mesh.positions, this.mesh.normals].forEach(this.core.free);
  }
}
