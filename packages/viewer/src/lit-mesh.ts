import {
  type Core,
  mat4,
  materials,
  type Mesh,
  patchesSize,
  sphereSize,
  teapot,
} from '@eyespace/core-as';
import type { ViewerState } from './state.js';

/** A mesh and its colours, computed by one core in its heap. */
export class LitMesh {
  readonly mesh: Mesh;
  readonly colors: Float32Array;
  readonly model: Float32Array;
  readonly tessellationMs: number;

  constructor(
    private readonly core: Core,
    { scene, detail }: ViewerState,
  ) {
    const patches = { segments: 8 * detail },
      sphere = { level: detail };
    this.mesh = core.allocMesh(scene === 'teapot' ? patchesSize(32, patches) : sphereSize(sphere));
    this.colors = core.alloc(Float32Array, (4 * this.mesh.positions.length) / 3);
    this.model =
      scene === 'teapot'
        ? mat4.translate(mat4.rotationX(-Math.PI / 2), [0, 0, -1.5])
        : mat4.scaling([2, 2, 2]);
    const start = performance.now();
    if (scene === 'teapot') core.tessellatePatches(teapot(), patches, this.mesh);
    else core.sphere(sphere, this.mesh);
    this.tessellationMs = performance.now() - start;
  }

  /** Returns the milliseconds that it took. */
  light(modelView: Float32Array): number {
    const start = performance.now();
    this.core.lightVertices(
      this.mesh.positions,
      this.mesh.normals,
      {
        modelView,
        material: materials.gold,
        lights: [
          { type: 'point', position: [-5, 6, 0] },
          { type: 'directional', direction: [-1, 0.2, -0.3], diffuse: 0.3 },
        ],
      },
      this.colors,
    );
    return performance.now() - start;
  }

  dispose(): void {
    this.core.free(this.mesh);
    this.core.free(this.colors);
  }
}
