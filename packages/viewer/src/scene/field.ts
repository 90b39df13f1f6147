// A swirl of small gems. In every frame the core culls them, composes the matrices of those that are
// left, and multiplies them by the model-view matrix.

import { type Core, flatShade, mat4, type Mesh, vec3 } from '@eyespace/core-as';
import { head, type Part, partOf } from './part.js';
import type { Stopwatch } from './stopwatch.js';
import type { Transforms } from './transforms.js';
import { Watch } from './watch.js';

export const FIELD_RADIUS: number = 7;

/** The fractional parts of multiples of these spread evenly over 0..1, and are the same in every run. */
const SPREAD: readonly number[] = [0.7548776662, 0.569840291, 0.4142135624, 0.3027756377];

export class Field {
  /** The gem, drawn once for each visible instance. */
  readonly instanced: Part & Required<Pick<Part, 'instances'>>;
  /** Which instance each visible one is. */
  readonly ids: Uint32Array;

  private readonly gem: Mesh;
  private readonly spheres: Float32Array;
  private readonly isVisible: Uint8Array;
  private readonly translations: Float32Array;
  private readonly rotations: Float32Array;
  private readonly scales: Float32Array;
  private readonly models: Float32Array;
  private merged: Part | undefined;
  private time: number = 0;
  private readonly inputs: Watch = new Watch();
  private readonly mergedInputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
    readonly count: number,
  ) {
    const floats = (stride: number): Float32Array => core.alloc(Float32Array, stride * count);
    [this.spheres, this.translations, this.rotations, this.scales, this.models] = [
      4, 3, 4, 3, 16,
    ].map(floats);
    this.isVisible = core.alloc(Uint8Array, count);
    this.ids = new Uint32Array(count);
    this.gem = flatShade(core.sphere({ level: 0, base: 'octahedron' }));
    this.instanced = {
      ...partOf(this.gem),
      instances: { count: 0, modelViews: floats(16), normalMatrices: floats(9), version: 0 },
    };
  }

  update(time: number, transforms: Transforms, epoch: number): void {
    if (time === this.time && !this.inputs.changed(transforms.version, epoch)) return;
    const { core, stopwatch, spheres, isVisible, count } = this,
      { instances } = this.instanced;
    this.time = time;
    for (let i = 0; i < count; i++) this.writeSphere(i, spheres, 4 * i);
    stopwatch.start();
    core.cullSpheres(transforms.mvp, spheres, isVisible);
    stopwatch.stop('cull');

    let n = 0;
    for (let i = 0; i < count; i++) {
      if (isVisible[i] === 0) continue;
      for (let k = 0; k < 3; k++) {
        this.translations[3 * n + k] = spheres[4 * i + k];
        this.scales[3 * n + k] = spheres[4 * i + 3];
      }
      this.writeRotation(i, this.rotations, 4 * n);
      this.ids[n++] = i;
    }
    const models = head(this.models, 16 * n),
      modelViews = head(instances.modelViews, 16 * n);
    stopwatch.start();
    core.composeMatrices(
      head(this.translations, 3 * n),
      head(this.rotations, 4 * n),
      head(this.scales, 3 * n),
      models,
    );
    core.multiplyMatrices(transforms.modelView, models, modelViews);
    core.normalMatrices(modelViews, head(instances.normalMatrices, 9 * n));
    stopwatch.stop('transform');
    instances.count = n;
    instances.version++;
  }

  /** The visible instances as one mesh, for work that needs every vertex, such as lighting on the CPU. */
  merge(): Part {
    const { gem, models: m } = this,
      { instances, vertexCount: corners } = this.instanced;
    if (!this.merged) {
      this.merged = partOf(
        this.core.allocMesh({
          vertexCount: corners * this.count,
          indexCount: corners * this.count,
        }),
      );
      this.merged.mesh.indices.forEach((_, i, indices) => (indices[i] = i));
    }
    if (!this.mergedInputs.changed(instances.version)) return this.merged;
    const { positions, normals } = this.merged.mesh;
    for (let i = 0, at = 0; i < 16 * instances.count; i += 16) {
      for (let v = 0; v < 3 * corners; v += 3, at += 3) {
        for (let k = 0; k < 3; k++) {
          const a = m[i + k],
            b = m[i + 4 + k],
            c = m[i + 8 + k];
          positions[at + k] =
            a * gem.positions[v] +
            b * gem.positions[v + 1] +
            c * gem.positions[v + 2] +
            m[i + 12 + k];
          normals[at + k] = a * gem.normals[v] + b * gem.normals[v + 1] + c * gem.normals[v + 2];
        }
      }
    }
    this.merged.vertexCount = this.merged.indexCount = corners * instances.count;
    this.merged.version++;
    return this.merged;
  }

  /** A vertex by its number in the whole field, culled or not. */
  vertex(index: number): { position: Float32Array; normal: Float32Array } | undefined {
    const { vertexCount: corners } = this.instanced,
      id = Math.floor(index / corners),
      at = 3 * (index % corners);
    if (id >= this.count) return undefined;
    const [x, y, z, size] = this.spheres.subarray(4 * id),
      rotation = new Float32Array(4);
    this.writeRotation(id, rotation, 0);
    return {
      position: vec3.transformMat4(
        this.gem.positions.subarray(at),
        mat4.compose([x, y, z], rotation, [size, size, size]),
      ),
      normal: vec3.transformQuat(this.gem.normals.subarray(at), rotation),
    };
  }

  dispose(): void {
    const { modelViews, normalMatrices } = this.instanced.instances;
    [
      this.spheres,
      this.isVisible,
      this.translations,
      this.rotations,
      this.scales,
      this.models,
      modelViews,
      normalMatrices,
      this.merged?.mesh,
    ].forEach(this.core.free);
  }

  /** Three spiral arms that turn together, with a ripple running outwards. */
  private writeSphere(i: number, out: Float32Array, at: number): void {
    const radius = FIELD_RADIUS * (0.06 + 0.94 * ((i * SPREAD[0]) % 1) ** 0.7),
      aside = ((i * SPREAD[1]) % 1) - 0.5;
    const angle =
      (2 * Math.PI * (i % 3)) / 3 + 0.7 * radius + 5.5 * aside ** 3 + 0.6 * aside + 0.2 * this.time;
    out[at] = radius * Math.cos(angle);
    out[at + 1] = 0.3 * Math.sin(1.4 * radius - this.time) + 0.9 * (((i * SPREAD[2]) % 1) - 0.5);
    out[at + 2] = radius * Math.sin(angle);
    out[at + 3] = (0.6 + ((i * SPREAD[3]) % 1)) * Math.min(0.5, 2.2 * this.count ** -0.4);
  }

  private writeRotation(i: number, out: Float32Array, at: number): void {
    const half = i + 0.5 * this.time * (0.5 + ((i * SPREAD[1]) % 1)),
      sine = Math.sin(half);
    out[at + (i % 3)] = 0.36 * sine;
    out[at + ((i + 1) % 3)] = 0.48 * sine;
    out[at + ((i + 2) % 3)] = 0.8 * sine;
    out[at + 3] = Math.cos(half);
  }
}
