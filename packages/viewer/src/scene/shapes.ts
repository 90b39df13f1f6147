// The scenes that are one mesh, built by a core in its heap.

import {
  type Core,
  flatShade,
  mat4,
  type Mesh,
  type MeshSize,
  patchesSize,
  sphereSize,
} from '@eyespace/core-as';
import type { SceneName, SurfaceState, ViewerState } from '../state/state.js';
import { planFor, type Sight, uniformTriangles } from './adaptive.js';
import { builtInNet, type ControlNet, editedNet, isSurface } from './control-points.js';
import { flip, head, type Part, partOf } from './part.js';
import type { Stopwatch } from './stopwatch.js';
import { TUBE_SIZE, writeTube } from './tube.js';
import { Watch } from './watch.js';

/** The height that every scene stands on. */
export const FLOOR_Y: number = -1.575;

/** An opened file can have so many patches that the finest settings must give way. */
const MAX_TRIANGLES: number = 2 ** 21;

const Z_UP: Float32Array = mat4.rotateX(mat4.translation([0, FLOOR_Y, 0]), -Math.PI / 2);

/** What stands each scene upright on the floor, at a like size, before the user's own transform. */
export const PLACEMENTS: Readonly<Record<SceneName, Float32Array>> = {
  teapot: Z_UP,
  patch: Z_UP,
  box: Z_UP,
  curve: mat4.identity(),
  sphere: mat4.compose([0, 1.875 + FLOOR_Y, 0], [0, 0, 0, 1], [1.875, 1.875, 1.875]),
  cube: mat4.scaling([-FLOOR_Y, -FLOOR_Y, -FLOOR_Y]),
  field: mat4.identity(),
  arm: mat4.translation([-2.5, -0.5, 0]),
  model: mat4.identity(),
};

const CUBE_FACES: readonly number[][] = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

/** The box's own shape is the teapot in it. */
export const shapeOf = (scene: SceneName): Exclude<SceneName, 'box'> =>
  scene === 'box' ? 'teapot' : scene;

/** Whether the scene's mesh follows the camera. */
export function isAdaptive(state: ViewerState): boolean {
  const shape = shapeOf(state.scene);
  return isSurface(shape) && state[shape].method === 'adaptive';
}

export class Shape {
  part: Part | undefined;
  /** The control points, if the scene is made of patches. */
  net: ControlNet | undefined;
  /** What the mesh was cut for, if it is adaptive. */
  private adapted: { tolerance: number; sight: Sight } | undefined;
  private readonly inputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
  ) {}

  /** `opened` is an opened model's patches. `epoch` forces the work to be redone when it changes. */
  update(state: ViewerState, opened: ControlNet | undefined, sight: Sight, epoch: number): void {
    const { core, stopwatch } = this,
      scene = shapeOf(state.scene);
    const settings =
      scene === 'curve'
        ? state.curve.points
        : scene === 'cube' || scene === 'field' || scene === 'arm'
          ? undefined
          : state[scene];
    if (!this.inputs.changed(scene, settings, opened, epoch, isAdaptive(state) && sight)) return;
    this.net = this.adapted = undefined;
    if (scene === 'arm') return this.dispose();
    if (isSurface(scene)) {
      const net = scene === 'model' ? opened : builtInNet(scene);
      if (!net) return this.dispose();
      const { points } = (this.net = editedNet(net, state[scene].edits));
      const mesh = isAdaptive(state)
        ? this.adapt(points, state[scene].tolerance, sight)
        : this.tessellate(points, state[scene]);
      if (scene === 'model' && state.model.flipNormals) flip(mesh);
    } else if (scene === 'sphere') {
      const mesh = this.reserve(sphereSize(state.sphere));
      stopwatch.start();
      core.sphere(state.sphere, mesh);
    } else {
      const mesh = this.reserve(
        scene === 'curve' ? TUBE_SIZE : { vertexCount: 36, indexCount: 36 },
      );
      if (scene === 'curve') writeTube(state.curve.points, mesh);
      else writeCube(mesh);
      stopwatch.start();
      core.vertexNormals(mesh.positions, mesh.indices, undefined, mesh.normals);
    }
    stopwatch.stop('tessellate');
  }

  /** While the mesh is adaptive, the triangles that a uniform grid would take for the same tolerance. */
  uniformTriangles(): number | undefined {
    const { net, part, adapted } = this;
    return (
      net && part && adapted && uniformTriangles(net.points, part, adapted.tolerance, adapted.sight)
    );
  }

  /** Points that span the shape. An adaptive mesh does not, since it cuts corners out of view. */
  outline(): Float32Array | undefined {
    if (!this.adapted || !this.net) return this.part?.mesh.positions;
    return this.core.tessellatePatches(this.net.points, { segments: 8 }).positions;
  }

  dispose(): void {
    this.core.free(this.part?.mesh);
    this.part = undefined;
  }

  private tessellate(points: Float32Array, { method, ...detail }: SurfaceState): Mesh {
    const { core } = this,
      finest = Math.max(1, Math.floor(Math.sqrt(MAX_TRIANGLES / 2 / (points.length / 48))));
    const segments = Math.min(detail.segments, finest),
      levels = Math.min(detail.levels, Math.floor(Math.log2(finest)));
    // After subdivision, each small patch is drawn as the quad of its corners.
    const copies = method === 'grid' ? 1 : 4 ** levels,
      options = { segments: method === 'grid' ? segments : 1 };
    const mesh = this.reserve(patchesSize((points.length / 48) * copies, options));
    const patches = core.alloc(Float32Array, points.length * copies);
    this.stopwatch.start();
    core.tessellatePatches(
      method === 'grid' ? points : core.subdividePatches(points, levels, patches),
      options,
      mesh,
    );
    core.free(patches);
    return mesh;
  }

  private adapt(points: Float32Array, tolerance: number, sight: Sight): Mesh {
    this.stopwatch.start();
    const plan = planFor(this.core, points, tolerance, sight, MAX_TRIANGLES);
    this.adapted = { tolerance: plan.tolerance, sight };
    return this.core.tessellatePatches(points, plan, this.reserveAtLeast(plan));
  }

  /** The start of arrays with room to spare, since the size changes in every frame that the camera moves. */
  private reserveAtLeast(size: MeshSize): Mesh {
    const { part } = this,
      { vertexCount, indexCount } = size;
    if (
      part &&
      part.mesh.positions.length >= 3 * vertexCount &&
      part.mesh.indices.length >= indexCount
    )
      return this.use(part, size);
    this.dispose();
    this.part = partOf(
      this.core.allocMesh({ vertexCount: 2 * vertexCount, indexCount: 2 * indexCount }),
    );
    return this.use(this.part, size);
  }

  /** The same arrays again, if they have the right size. */
  private reserve(size: MeshSize): Mesh {
    if (
      this.part?.mesh.positions.length !== 3 * size.vertexCount ||
      this.part.mesh.indices.length !== size.indexCount
    ) {
      this.dispose();
      this.part = partOf(this.core.allocMesh(size));
    }
    return this.use(this.part, size);
  }

  private use(part: Part, { vertexCount, indexCount }: MeshSize): Mesh {
    Object.assign(part, { vertexCount, indexCount }).version++;
    return {
      positions: head(part.mesh.positions, 3 * vertexCount),
      normals: head(part.mesh.normals, 3 * vertexCount),
      indices: head(part.mesh.indices, indexCount),
    };
  }
}

function writeCube(mesh: Mesh): void {
  const positions = Array.from({ length: 8 }, (_, i) =>
    [1, 2, 4].map((bit) => (i & bit ? 1 : -1)),
  ).flat();
  const cube = flatShade({
    positions,
    indices: CUBE_FACES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
  });
  mesh.positions.set(cube.positions);
  mesh.indices.set(cube.indices);
}
