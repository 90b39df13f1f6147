import type {
  CoreBase,
  CullingCalls,
  CullInstancesOptions,
  ItemSelection,
} from '@eyespace/math-ts';
import { checkInteger, checkOptions, checkOrder } from '@eyespace/math-ts/internal';
import { type Camera, type InstancedMesh, Sphere } from 'three';
import { checkAttribute } from './attributes.js';
import { checkCore, checkRevision, checkType, isA, refusal } from './checks.js';
import { InstanceData } from './instance-data.js';
import { override } from './override.js';
import { selectVisible } from './views.js';

/** What {@link cullInstancedMesh} returns. Its arrays lie in the heap: drop them after `dispose`. */
export interface Culler {
  /**
   * How many instances there are, in view or not. Set it to grow or shrink a pool, up to the number that the mesh
   * was made with. `matrices` and `colors` then have the new length, and each instance keeps its values.
   */
  count: number;
  /** Every instance's matrix. Write to these, and not with `setMatrixAt`, whose slots `update` overwrites. */
  readonly matrices: Float32Array;
  /** Likewise every instance's colour, or `null` while the mesh has no `instanceColor`. */
  readonly colors: Float32Array | null;
  /** The own number of each drawn instance: `indices[hit.instanceId]`. The first `mesh.count` are in use. */
  readonly indices: Uint32Array;
  /** Sets the mesh's `count`, `instanceMatrix` and `instanceColor` to the instances that may be in view: for an `ArrayCamera`, in any of its views. */
  update(camera: Camera, options?: CullInstancesOptions): void;
  /** Gives the mesh back all its instances, in their own order. A second call does nothing. */
  dispose(): void;
}

/** three's methods that must see every instance, and not only those that are drawn. */
const WHOLE_CROWD_METHODS = [
  'computeBoundingBox',
  'computeBoundingSphere',
  'clone',
  'toJSON',
] as const;

/** The first revision of three that has `addUpdateRange`. */
const UPDATE_RANGES: number = 159;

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
  checkRevision(call, UPDATE_RANGES);
  checkCore<CullingCalls>(call, core, 'cullInstances', 'cullingCalls');
  checkType(call, 'mesh', mesh, 'InstancedMesh');
  const { count: firstCount, boundingSphere, boundingBox } = mesh;
  let count = firstCount;
  checkInstances(call, mesh, count);
  for (const attribute of [mesh.instanceMatrix, mesh.instanceColor])
    InstanceData.checkUnclaimed(call, attribute);

  const matrices = new InstanceData(core, mesh.instanceMatrix, count);
  let colors: InstanceData | null = null;
  const slots = core.alloc(Uint32Array, mesh.instanceMatrix.count),
    visible: ItemSelection = { count, indices: slots.subarray(0, count) };
  for (let i = 0; i < slots.length; i++) slots[i] = i;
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
  if (!mesh.boundingSphere && mesh.geometry.attributes.position) mesh.computeBoundingSphere();
  const everywhere = new Sphere(mesh.boundingSphere?.center.clone(), Infinity);
  mesh.boundingSphere = everywhere.clone();
  mesh.boundingBox = boundingBox?.clone() ?? null;

  /** A copy is left to work out a sphere of its own. */
  function withEveryInstance(method: () => unknown): unknown {
    const { count: drawn, boundingSphere: sphere } = mesh,
      undo = [matrices.showAll(), currentColors()?.showAll()];
    Object.assign(mesh, { count, boundingSphere: null });
    try {
      return method();
    } finally {
      for (const each of undo) each?.();
      Object.assign(mesh, { count: drawn, boundingSphere: mesh.boundingSphere ?? sphere });
    }
  }
  const overrides = WHOLE_CROWD_METHODS.map((name) => {
    const method = mesh[name];
    return override(mesh, name, (...args) =>
      withEveryInstance(() => Reflect.apply(method, mesh, args)),
    );
  });

  function checkInUse(call: string): void {
    if (isDisposed) throw new TypeError(`${call}: the culler has been disposed of`);
  }

  return {
    get count() {
      return count;
    },
    set count(wanted) {
      const call = 'culler.count';
      checkInUse(call);
      checkInstances(call, mesh, checkInteger(call, 'count', wanted, 0, slots.length));
      count = wanted;
      matrices.use(count);
      currentColors()?.use(count);
      mesh.boundingBox = null;
    },
    get matrices() {
      return matrices.all;
    },
    get colors() {
      return currentColors()?.all ?? null;
    },
    get indices() {
      return visible.indices;
    },
    update(camera, options = {}) {
      const call = 'culler.update';
      checkInUse(call);
      checkOptions(call, 'options', options);
      const order = checkOrder(call, { order: options.order ?? 'index' });
      checkType(call, 'camera', camera, 'Camera');
      checkInstances(call, mesh, count);
      if (mesh.instanceMatrix !== matrices.attribute)
        throw refusal(call, 'this InstancedMesh', 'its instanceMatrix has been replaced');

      if (visible.indices.length !== count) visible.indices = slots.subarray(0, count);
      selectVisible(core, mesh, camera, order, matrices.all, visible);
      matrices.show(visible);
      currentColors()?.show(visible);
      mesh.count = visible.count;
      mesh.boundingSphere = (mesh.boundingSphere ?? new Sphere()).copy(everywhere);
      // Instances may have moved, so whoever next needs the box has three work it out.
      mesh.boundingBox = null;
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      for (const each of overrides) each.restore();
      matrices.restore();
      colors?.restore();
      core.free(slots);
      // The bounds that it came with are for the count that it came with.
      const bounds =
        count === firstCount
          ? { boundingSphere, boundingBox }
          : { boundingSphere: null, boundingBox: null };
      Object.assign(mesh, { count, ...bounds });
    },
  };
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
  if (!boundingSphere && attributes.position)
    checkAttribute(call, 'position', attributes.position, 3);
  InstanceData.check(call, 'instanceMatrix', mesh.instanceMatrix, count);
  if (mesh.instanceColor) InstanceData.check(call, 'instanceColor', mesh.instanceColor, count);
}
