import { type Core, type Lighting, mat3, mat4, type Material } from '@eyespace/core-as';
import { type Look, lookOn, materialOf } from './lighting.js';
import { head, isCloud, type Part } from './part.js';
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

/** A texture multiplies the matte terms, ambient and diffuse, and the highlight is added after. */
export type Terms = 'all' | 'matte' | 'highlight';

const LEFT_OUT: Readonly<Record<Terms, Material>> = {
  all: {},
  matte: { emissive: 0, specular: 0 },
  highlight: { emissive: 0, ambient: 0, diffuse: 0 },
};

export function lightingOf(
  look: Look,
  part: Pick<Part, 'material' | 'colors' | 'unlit'>,
  modelView: ArrayLike<number>,
  side: 'front' | 'back',
  terms: Terms = 'all',
): Lighting {
  const { ambient, lights, setUp } = lookOn(look, part),
    material = materialOf(look, part.material, side);
  const colors =
    terms === 'highlight' || (side === 'back' && look.hasOwnBack) ? undefined : part.colors;
  return {
    modelView,
    model: setUp.model,
    viewer: setUp.viewer,
    side,
    ambient,
    lights,
    colors,
    material: terms === 'all' ? material : { ...material, ...LEFT_OUT[terms] },
  };
}

/** RGBA for each vertex. A textured part has its matte terms in `color`, and its highlight apart. */
export type SideColors = Partial<Record<'color' | 'highlight', Float32Array>>;

const PLAIN = ['color'] as const;
const WITH_HIGHLIGHT = ['color', 'highlight'] as const;

/** One part's colours under one look, computed by the core in its heap: Gouraud shading on the CPU. */
export class VertexColors {
  readonly front: SideColors = {};
  readonly back: SideColors = {};
  version: number = 0;
  private wrongNormals: Float32Array | undefined;
  private readonly inputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
    private readonly part: Part,
  ) {}

  update(look: Look, { modelView }: Transforms, epoch: number): void {
    const { core, part, stopwatch } = this,
      count = part.vertexCount;
    if (!this.inputs.changed(look, part.version, epoch)) return;
    let normals = head(part.mesh.normals, 3 * count);
    if (look.setUp.normalMatrix === 'model-view') {
      this.wrongNormals ??= core.alloc(Float32Array, part.mesh.normals.length);
      normals = core.transformNormals(
        wrongNormalsMatrix(modelView),
        normals,
        head(this.wrongNormals, 3 * count),
      );
    }
    stopwatch.start();
    this.light(look, modelView, normals, 'front');
    if (look.backMaterial && (part.doubleSided !== false || look.hasOwnBack || isCloud(part)))
      this.light(look, modelView, normals, 'back');
    stopwatch.stop('light');
    this.version++;
  }

  dispose(): void {
    [...Object.values(this.front), ...Object.values(this.back), this.wrongNormals].forEach(
      this.core.free,
    );
  }

  private light(
    look: Look,
    modelView: Float64Array,
    normals: Float32Array,
    side: 'front' | 'back',
  ): void {
    const { core, part } = this,
      { mesh, vertexCount, maps } = part;
    for (const name of maps ? WITH_HIGHLIGHT : PLAIN) {
      const out = (this[side][name] ??= core.alloc(Float32Array, (4 * mesh.positions.length) / 3)),
        terms = name === 'highlight' ? name : maps ? 'matte' : 'all';
      core.lightVertices(
        head(mesh.positions, 3 * vertexCount),
        normals,
        lightingOf(look, part, modelView, side, terms),
        head(out, 4 * vertexCount),
      );
    }
  }
}
