// The scenes that are one mesh, built by a core in its heap.

import {
  type Core,
  mat4,
  type Mesh,
  type MeshSize,
  patchesSize,
  sphereSize,
} from '@eyespace/core-as';
import type { SceneName, SurfaceState, ViewerState } from '../state/state.js';
import { planFor, type Sight, uniformTriangles } from './adaptive.js';
import { checkered, onFaces, onPatches, onSphere, type SquareOf } from './checker.js';
import {
  builtInNet,
  type ControlNet,
  editedNet,
  isSurface,
  type SurfaceName,
} from './control-points.js';
import { flip, head, type Part, partOf } from './part.js';
import {
  CUBE_SIZE,
  TRIANGLE_COLORS,
  TRIANGLE_SIZE,
  writeCube,
  writeTriangle,
} from './polyhedra.js';
import type { Stopwatch } from './stopwatch.js';
import { onTube, TUBE_SIZE, writeTube } from './tube.js';
import { Watch } from './watch.js';

/** The height that every scene stands on. */
export const FLOOR_Y: number = -1.575;

/** An opened file can have so many patches that the finest settings must give way. */
const MAX_TRIANGLES: number = 2 ** 21;

const NO_UVS: Float32Array = new Float32Array(0);

const Z_UP: Float32Array = mat4.rotateX(mat4.translation([0, FLOOR_Y, 0]), -Math.PI / 2);

/** What stands each scene upright on the floor, at a like size, before the user's own transform. */
export const PLACEMENTS: Readonly<Record<SceneName, Float32Array>> = {
  teapot: Z_UP,
  patch: Z_UP,
  box: Z_UP,
  curve: mat4.identity(),
  sphere: mat4.compose([0, 1.875 + FLOOR_Y, 0], [0, 0, 0, 1], [1.875, 1.875, 1.875]),
  cube: mat4.scaling([-FLOOR_Y, -FLOOR_Y, -FLOOR_Y]),
  triangle: mat4.translation([0, 2 + FLOOR_Y, 0]),
  field: mat4.identity(),
  arm: mat4.translation([-2.5, -0.5, 0]),
  model: mat4.identity(),
};

/** The box's own shape is the teapot in it. */
export const shapeOf = (scene: SceneName): Exclude<SceneName, 'box'> =>
  scene === 'box' ? 'teapot' : scene;

/** Whether the scene's mesh follows the camera. */
export function isAdaptive(state: ViewerState): boolean {
  const shape = shapeOf(state.scene);
  return isSurface(shape) && state[shape].method === 'adaptive';
}

export const canWearChecker = (scene: SceneName): boolean =>
  scene !== 'field' && scene !== 'arm' && scene !== 'model';

/** The part of the state that the scene's mesh is made from, if it has one. */
export function settingsOf(state: ViewerState): unknown {
  const shape = shapeOf(state.scene);
  return shape === 'curve'
    ? state.curve.points
    : shape === 'sphere' || isSurface(shape)
      ? state[shape]
      : undefined;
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
    const scene = shapeOf(state.scene),
      isCheckered = state.overlays.checker && canWearChecker(state.scene);
    if (
      !this.inputs.changed(
        scene,
        settingsOf(state),
        opened,
        epoch,
        isAdaptive(state) && sight,
        isCheckered,
      )
    )
      return;
    this.net = this.adapted = undefined;
    const net = scene === 'model' ? opened : isSurface(scene) ? builtInNet(scene) : undefined;
    if (scene === 'arm' || (scene === 'model' && !net)) return this.dispose();
    const squareOf =
      net && isSurface(scene)
        ? this.buildSurface(state, scene, net, sight, isCheckered)
        : this.buildSolid(state);
    this.stopwatch.stop('tessellate');
    const part = this.part as Part;
    part.colors = scene === 'triangle' ? TRIANGLE_COLORS : undefined;
    part.maps = isCheckered ? checkered(part.vertexCount, squareOf) : undefined;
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

  private buildSurface(
    state: ViewerState,
    scene: SurfaceName,
    net: ControlNet,
    sight: Sight,
    hasUvs: boolean,
  ): SquareOf {
    const settings = state[scene],
      { points } = (this.net = editedNet(net, settings.edits));
    const mesh = isAdaptive(state)
      ? this.adapt(points, settings.tolerance, sight, hasUvs)
      : this.tessellate(points, settings, hasUvs);
    if (scene === 'model' && state.model.flipNormals) flip(mesh);
    return onPatches(mesh.uvs ?? NO_UVS, settings.method === 'subdivision' ? settings.levels : 0);
  }

  private buildSolid({ scene, sphere, curve }: ViewerState): SquareOf {
    const { core, stopwatch } = this;
    if (scene === 'sphere') {
      const mesh = this.reserve(sphereSize(sphere));
      stopwatch.start();
      return onSphere(core.sphere(sphere, mesh).positions);
    }
    const mesh = this.reserve(
      scene === 'curve' ? TUBE_SIZE : scene === 'cube' ? CUBE_SIZE : TRIANGLE_SIZE,
    );
    if (scene === 'curve') writeTube(curve.points, mesh);
    else if (scene === 'cube') writeCube(mesh);
    else writeTriangle(mesh);
    stopwatch.start();
    core.vertexNormals(mesh.positions, mesh.indices, undefined, mesh.normals);
    return scene === 'curve'
      ? onTube
      : onFaces(mesh.positions, mesh.normals, scene === 'cube' ? 3 : 2);
  }

  private tessellate(
    points: Float32Array,
    { method, ...detail }: SurfaceState,
    uvs: boolean,
  ): Mesh {
    const { core } = this,
      finest = Math.max(1, Math.floor(Math.sqrt(MAX_TRIANGLES / 2 / (points.length / 48))));
    const segments = Math.min(detail.segments, finest),
      levels = Math.min(detail.levels, Math.floor(Math.log2(finest)));
    // After subdivision, each small patch is drawn as the quad of its corners.
    const copies = method === 'grid' ? 1 : 4 ** levels,
      options = { segments: method === 'grid' ? segments : 1, uvs };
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

  private adapt(points: Float32Array, tolerance: number, sight: Sight, uvs: boolean): Mesh {
    this.stopwatch.start();
    const plan = planFor(this.core, points, tolerance, sight, MAX_TRIANGLES, uvs);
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
      this.part = partOf(this.core.allocMesh({ ...size, uvs: false }));
    }
    return this.use(this.part, size);
  }

  private use(part: Part, { vertexCount, indexCount, uvs }: MeshSize): Mesh {
    Object.assign(part, { vertexCount, indexCount }).version++;
    return {
      positions: head(part.mesh.positions, 3 * vertexCount),
      normals: head(part.mesh.normals, 3 * vertexCount),
      indices: head(part.mesh.indices, indexCount),
      uvs: uvs ? new Float32Array(2 * vertexCount) : undefined,
    };
  }
}
