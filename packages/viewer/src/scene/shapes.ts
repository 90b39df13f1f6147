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
import { builtInNet, type ControlNet, editedNet, isSurface } from './control-points.js';
import { flip, type Part, partOf } from './part.js';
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

export class Shape {
  part: Part | undefined;
  /** The control points, if the scene is made of patches. */
  net: ControlNet | undefined;
  private readonly inputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
  ) {}

  /** `opened` is an opened model's patches. `epoch` forces the work to be redone when it changes. */
  update(state: ViewerState, opened: ControlNet | undefined, epoch: number): void {
    const { core, stopwatch } = this,
      scene = shapeOf(state.scene);
    const settings =
      scene === 'curve'
        ? state.curve.points
        : scene === 'cube' || scene === 'field'
          ? undefined
          : state[scene];
    if (!this.inputs.changed(scene, settings, opened, epoch)) return;
    this.net = undefined;
    if (isSurface(scene)) {
      const net = scene === 'model' ? opened : builtInNet(scene);
      if (!net) return this.dispose();
      const mesh = this.tessellate(editedNet(net, state[scene].edits), state[scene]);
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

  dispose(): void {
    this.core.free(this.part?.mesh);
    this.part = undefined;
  }

  private tessellate(net: ControlNet, { method, ...detail }: SurfaceState): Mesh {
    const { core } = this,
      finest = Math.max(1, Math.floor(Math.sqrt(MAX_TRIANGLES / 2 / (net.points.length / 48))));
    const segments = Math.min(detail.segments, finest),
      levels = Math.min(detail.levels, Math.floor(Math.log2(finest)));
    this.net = net;
    // After subdivision, each small patch is drawn as the quad of its corners.
    const copies = method === 'grid' ? 1 : 4 ** levels,
      options = { segments: method === 'grid' ? segments : 1 };
    const mesh = this.reserve(patchesSize((net.points.length / 48) * copies, options));
    const patches = core.alloc(Float32Array, net.points.length * copies);
    this.stopwatch.start();
    core.tessellatePatches(
      method === 'grid' ? net.points : core.subdividePatches(net.points, levels, patches),
      options,
      mesh,
    );
    core.free(patches);
    return mesh;
  }

  /** The same arrays again, if they have the right size. */
  private reserve(size: MeshSize): Mesh {
    if (this.part?.vertexCount !== size.vertexCount || this.part.indexCount !== size.indexCount) {
      this.dispose();
      this.part = partOf(this.core.allocMesh(size));
    }
    this.part.version++;
    return this.part.mesh;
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
