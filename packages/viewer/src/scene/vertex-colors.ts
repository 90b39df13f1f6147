import { type Core, type Lighting, mat3, mat4 } from '@eyespace/core-as';
import { type Look, materialOf } from './lighting.js';
import { head, type Part } from './part.js';
import type { Stopwatch } from './stopwatch.js';
import { inverse, type Transforms } from './transforms.js';
import { Watch } from './watch.js';

/**
 * The core always turns normals by the inverse transpose. To show the mistake of turning them by M,
 * they are first turned by MᵀM, which is the inverse transpose of this matrix.
 */
export function wrongNormalsMatrix(modelView: ArrayLike<number>): number[] {
  const m = mat3.fromMat4(modelView, []);
  return inverse(mat4.fromMat3(mat3.multiply(mat3.transpose(m, []), m, []), []));
}

export function lightingOf(
  look: Look,
  part: Pick<Part, 'material' | 'colors'>,
  modelView: ArrayLike<number>,
  side: 'front' | 'back',
): Lighting {
  const { ambient, lights, setUp } = look;
  const colors = side === 'back' && look.hasOwnBack ? undefined : part.colors;
  return {
    modelView,
    model: setUp.model,
    viewer: setUp.viewer,
    side,
    ambient,
    lights,
    colors,
    material: materialOf(look, part.material, side),
  };
}

/** One part's colours under one look, computed by the core in its heap: Gouraud shading on the CPU. */
export class VertexColors {
  readonly front: Float32Array;
  back: Float32Array | undefined;
  version: number = 0;
  private wrongNormals: Float32Array | undefined;
  private readonly inputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
    private readonly part: Part,
  ) {
    this.front = core.alloc(Float32Array, (4 * part.mesh.positions.length) / 3);
  }

  update(look: Look, { modelView }: Transforms, epoch: number): void {
    const { core, part, stopwatch } = this,
      count = part.vertexCount;
    if (!this.inputs.changed(look, part.version, epoch)) return;
    const positions = head(part.mesh.positions, 3 * count);
    let normals = head(part.mesh.normals, 3 * count);
    if (look.setUp.normalMatrix === 'model-view') {
      this.wrongNormals ??= core.alloc(Float32Array, part.mesh.normals.length);
      normals = core.transformNormals(
        wrongNormalsMatrix(modelView),
        normals,
        head(this.wrongNormals, 3 * count),
      );
    }
    if (look.backMaterial) this.back ??= core.alloc(Float32Array, this.front.length);

    stopwatch.start();
    core.lightVertices(
      positions,
      normals,
      lightingOf(look, part, modelView, 'front'),
      head(this.front, 4 * count),
    );
    if (look.backMaterial && this.back)
      core.lightVertices(
        positions,
        normals,
        lightingOf(look, part, modelView, 'back'),
        head(this.back, 4 * count),
      );
    stopwatch.stop('light');
    this.version++;
  }

  dispose(): void {
    [this.front, this.back, this.wrongNormals].forEach(this.core.free);
  }
}
