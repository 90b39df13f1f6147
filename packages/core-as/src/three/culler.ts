import type {
  CoreBase,
  CullingCalls,
  CullInstancesOptions,
  InstanceOrder,
  ItemSelection,
} from '@eyespace/math-ts';
import { checkChoice, checkOptions } from '@eyespace/math-ts/internal';
import { type Camera, type InstancedMesh, Sphere, WebGPUCoordinateSystem } from 'three';
import { checkAttribute } from './attributes.js';
import { checkCore, checkType, isA, refusal } from './checks.js';
import { InstanceData } from './instance-data.js';

/** What {@link cullInstancedMesh} returns. Its arrays lie in the heap: drop them after `dispose`. */
export interface Culler {
  /** Every instance's matrix. Write to these, and not with `setMatrixAt`, whose slots `update` overwrites. */
  readonly matrices: Float32Array;
  /** Likewise every instance's colour, or `null` while the mesh has no `instanceColor`. */
  readonly colors: Float32Array | null;
  /** The own number of each drawn instance: `indices[hit.instanceId]`. The first `mesh.count` are in use. */
  readonly indices: Uint32Array;
  /** Sets the mesh's `count`, `instanceMatrix` and `instanceColor` to the instances that may be in view. */
  update(camera: Camera, options?: CullInstancesOptions): void;
  /** Gives the mesh back all its instances, in their own order. A second call does nothing. */
  dispose(): void;
}

const ORDERS: readonly InstanceOrder[] = ['index', 'nearFirst', 'farFirst'];

/**
 * Culls a mesh's instances one by one, by the geometry's bounding sphere. They are those within its `count` now.
 *
 * @throws `TypeError`, with the reason, for a mesh that has a culler already, or that has data for each
 *   instance besides its matrices and colours.
 * @example
 * const culler = cullInstancedMesh(core, mesh);
 * culler.update(camera, { order: 'nearFirst' });
 */
export function cullInstancedMesh(core: CoreBase & CullingCalls, mesh: InstancedMesh): Culler {
  const call = 'cullInstancedMesh';
  checkCore<CullingCalls>(call, core, 'cullInstances', 'cullingCalls');
  checkType(call, 'mesh', mesh, 'InstancedMesh');
  const { count, boundingSphere, boundingBox } = mesh;
  checkInstances(call, mesh, count);
  for (const attribute of [mesh.instanceMatrix, mesh.instanceColor])
    InstanceData.checkUnclaimed(call, attribute);

  const matrices = new InstanceData(core, mesh.instanceMatrix, count);
  let colors: InstanceData | null = null;
  const visible: ItemSelection = { count, indices: core.alloc(Uint32Array, count) };
  for (let i = 0; i < count; i++) visible.indices[i] = i;
  let isDisposed = false;

  /** three makes `instanceColor` at the first `setColorAt`, which may come at any time. */
  function currentColors(): InstanceData | null {
    if (isDisposed) return null;
    if (mesh.instanceColor !== (colors?.attribute ?? null)) {
      InstanceData.checkUnclaimed(call, mesh.instanceColor);
      colors?.restore();
      colors = mesh.instanceColor && new InstanceData(core, mesh.instanceColor, count);
    }
    return colors;
  }
  currentColors();

  // three would cull the whole mesh by a sphere that is out of date once an instance moves, or else work
  // it out again in every frame. The centre still serves to sort the mesh among the scene's objects.
  if (!mesh.boundingSphere) mesh.computeBoundingSphere();
  const everywhere = new Sphere(mesh.boundingSphere?.center.clone(), Infinity);
  mesh.boundingSphere = everywhere.clone();
  mesh.boundingBox = boundingBox?.clone() ?? null;

  return {
    matrices: matrices.all,
    indices: visible.indices,
    get colors() {
      return currentColors()?.all ?? null;
    },
    update(camera, options = {}) {
      const call = 'culler.update';
      if (isDisposed) throw new TypeError(`${call}: the culler has been disposed of`);
      checkOptions(call, 'options', options);
      const order = checkChoice(call, 'order', options.order ?? 'index', ORDERS);
      checkCamera(call, camera);
      checkInstances(call, mesh, count);
      if (mesh.instanceMatrix !== matrices.attribute)
        throw refusal(call, 'this InstancedMesh', 'its instanceMatrix has been replaced');

      cull(core, mesh, camera, order, matrices.all, visible);
      matrices.show(visible);
      currentColors()?.show(visible);
      mesh.count = visible.count;
      mesh.boundingSphere = (mesh.boundingSphere ?? new Sphere()).copy(everywhere);
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      matrices.restore();
      colors?.restore();
      core.free(visible.indices);
      Object.assign(mesh, { count, boundingSphere, boundingBox });
    },
  };
}

function checkCamera(call: string, camera: Camera): void {
  checkType(call, 'camera', camera, 'Camera');
  if (isA(camera, 'ArrayCamera'))
    throw refusal(call, 'an ArrayCamera', 'pass one camera whose view holds all of its views');
}

function checkInstances(call: string, mesh: InstancedMesh, count: number): void {
  const { attributes, boundingSphere } = mesh.geometry;
  const refuse = (data: string): TypeError =>
    refusal(
      call,
      'this InstancedMesh',
      `${data} would not follow the instances to their new places`,
    );
  if (mesh.morphTexture) throw refuse('its morphTexture');
  for (const [name, attribute] of Object.entries(attributes)) {
    const isInstanced =
      isA(attribute, 'InstancedBufferAttribute') ||
      ('data' in attribute && isA(attribute.data, 'InstancedInterleavedBuffer'));
    if (isInstanced) throw refuse(`its geometry's instanced attribute '${name}'`);
  }
  if (!boundingSphere) checkAttribute(call, 'position', attributes.position, 3);
  InstanceData.check(call, 'instanceMatrix', mesh.instanceMatrix, count);
  if (mesh.instanceColor) InstanceData.check(call, 'instanceColor', mesh.instanceColor, count);
}

/** Works in the mesh's own space, so that the instances' matrices are used as they are. */
function cull(
  core: CullingCalls,
  mesh: InstancedMesh,
  camera: Camera,
  order: InstanceOrder,
  matrices: Float32Array,
  visible: ItemSelection,
): void {
  // The renderer will do this too, but only after the instances have been chosen.
  camera.updateWorldMatrix(true, false);
  mesh.updateWorldMatrix(true, false);
  const { geometry } = mesh,
    { projectionMatrix, matrixWorldInverse, reversedDepth } = camera;
  if (!geometry.boundingSphere) geometry.computeBoundingSphere();
  const { center, radius } = geometry.boundingSphere as Sphere;
  const toClip = projectionMatrix.clone().multiply(matrixWorldInverse).multiply(mesh.matrixWorld);

  const isZeroToOne = reversedDepth || camera.coordinateSystem === WebGPUCoordinateSystem;
  // With no perspective, the core goes by clip depth.
  if (reversedDepth && isA(camera, 'OrthographicCamera') && order !== 'index')
    order = order === 'nearFirst' ? 'farFirst' : 'nearFirst';
  const cullInstances = isZeroToOne ? core.cullInstancesZO : core.cullInstances;
  cullInstances(toClip.elements, matrices, [...center, radius], { order }, visible);
}
