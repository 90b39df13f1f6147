import type { GLTF } from '@gltf-transform/core';
import { counted } from '../../common/words.js';
import { MAX_EXPANDED, MAX_FILE_BYTES } from '../limits.js';
import type { Source } from '../source.js';

export const DRACO: string = 'KHR_draco_mesh_compression';
export const MESHOPT: string = 'EXT_meshopt_compression';
export const INSTANCING: string = 'EXT_mesh_gpu_instancing';

const COMPONENT_BYTES: Readonly<Record<number, number>> = {
  5120: 1,
  5121: 1,
  5122: 2,
  5123: 2,
  5125: 4,
  5126: 4,
};
const COMPONENTS: Readonly<Record<string, number>> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4 };
const ATTRIBUTES: readonly string[] = ['POSITION', 'NORMAL', 'COLOR_0'];

/** A buffer view, or its compressed form. */
type Span = Pick<GLTF.IBufferView, 'buffer' | 'byteOffset' | 'byteLength' | 'byteStride'> & {
  count?: number;
};

export const isCount = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) >= 0;

/** The accessors and views that are drawn, checked and numbered anew. */
export class Selection {
  readonly accessors: GLTF.IAccessor[] = [];
  readonly bufferViews: GLTF.IBufferView[] = [];
  /** The bytes that must be there. */
  readonly spans: Span[] = [];
  readonly extensions: Set<string> = new Set();
  private readonly accessorNumbers: Map<number, number> = new Map();
  private readonly viewNumbers: Map<number, number> = new Map();
  /** What reading will allocate. */
  private bytes: number = 0;

  constructor(
    private readonly source: Source,
    private readonly json: GLTF.IGLTF,
  ) {}

  primitive({
    attributes,
    indices,
    material,
    mode,
    extensions,
  }: GLTF.IMeshPrimitive): GLTF.IMeshPrimitive {
    const draco = extensions?.[DRACO] as
      { bufferView: number; attributes: Record<string, number> } | undefined;
    const drawn = (all: Record<string, number>): [string, number][] =>
      Object.entries(all).filter(([name]) => ATTRIBUTES.includes(name));
    const isPacked = draco !== undefined;
    if (isPacked) this.extensions.add(DRACO);
    if (material !== undefined) this.item('materials', material);
    return {
      attributes: Object.fromEntries(
        drawn(attributes).map(([name, accessor]) => [name, this.accessor(accessor, isPacked)]),
      ),
      indices: indices === undefined ? undefined : this.accessor(indices, isPacked),
      material,
      mode,
      extensions: draco && {
        [DRACO]: {
          bufferView: this.view(draco.bufferView),
          attributes: Object.fromEntries(drawn(draco.attributes)),
        },
      },
    };
  }

  node({
    name,
    children,
    mesh,
    matrix,
    translation,
    rotation,
    scale,
    extensions,
  }: GLTF.INode): GLTF.INode {
    if (mesh !== undefined) this.item('meshes', mesh);
    const copies = extensions?.[INSTANCING] as { attributes: Record<string, number> } | undefined;
    if (copies) this.extensions.add(INSTANCING);
    const attributes = Object.entries(copies?.attributes ?? {}).map(([key, accessor]) => [
      key,
      this.accessor(accessor, false),
    ]);
    // glTF-Transform would decompose a matrix, and so lose any shear or zero scale.
    return {
      name,
      children,
      mesh,
      translation,
      rotation,
      scale,
      extras: { matrix },
      extensions: copies && { [INSTANCING]: { attributes: Object.fromEntries(attributes) } },
    };
  }

  private item<K extends 'accessors' | 'bufferViews' | 'buffers' | 'materials' | 'meshes'>(
    list: K,
    index: number,
  ): NonNullable<GLTF.IGLTF[K]>[number] {
    const item = isCount(index) ? this.json[list]?.[index] : undefined;
    if (!item) throw this.source.error(`it refers to ${list}[${index}], which does not exist`);
    return item;
  }

  private accessor(index: number, isPacked: boolean): number {
    const known = this.accessorNumbers.get(index);
    if (known !== undefined) return known;
    const {
      count,
      type,
      componentType,
      normalized,
      bufferView,
      byteOffset = 0,
      sparse,
    } = this.item('accessors', index);
    const fault = (reason: string): Error => this.source.error(`accessors[${index}] ${reason}`);
    const itemBytes = COMPONENT_BYTES[componentType] * COMPONENTS[type];
    if (!itemBytes) throw fault('has a type that no mesh can use');
    if (!isCount(count) || count > 3 * MAX_EXPANDED)
      throw fault(`has the count ${count}, and the limit is ${3 * MAX_EXPANDED}`);
    if (bufferView === undefined && !sparse && !isPacked) throw fault('has no data');
    const within = (view: number, offset: number, items: number, bytes: number): number => {
      const number = this.view(view),
        { byteLength, byteStride = bytes } = this.bufferViews[number];
      if (
        !isCount(offset) ||
        !isCount(items) ||
        byteStride < bytes ||
        offset + (items - 1) * byteStride + bytes > byteLength
      )
        throw fault(
          `has ${items} items, which do not fit in the ${counted(byteLength, 'byte')} of bufferViews[${view}]`,
        );
      return number;
    };
    const accessor: GLTF.IAccessor = { type, componentType, normalized, byteOffset, count };
    if (bufferView !== undefined)
      accessor.bufferView = within(bufferView, byteOffset, count, itemBytes);
    else if (!sparse) accessor.count = 0;
    else if (count > 2 ** 20) throw fault(`has ${count} items but no buffer view`);
    if (sparse) {
      const part = <T extends { bufferView: number; byteOffset?: number }>(
        old: T,
        bytes: number,
      ): T => ({
        ...old,
        byteOffset: old.byteOffset ?? 0,
        bufferView: within(old.bufferView, old.byteOffset ?? 0, sparse.count, bytes),
      });
      accessor.sparse = {
        count: sparse.count,
        indices: part(sparse.indices, COMPONENT_BYTES[sparse.indices.componentType]),
        values: part(sparse.values, itemBytes),
      };
    }
    this.spend(accessor.count * itemBytes);
    this.accessorNumbers.set(index, this.accessors.length);
    return this.accessors.push(accessor) - 1;
  }

  private view(index: number): number {
    const known = this.viewNumbers.get(index);
    if (known !== undefined) return known;
    const { buffer, byteOffset, byteLength, byteStride, extensions } = this.item(
      'bufferViews',
      index,
    );
    // Some exporters write a stride of 0 for "tightly packed".
    const view: GLTF.IBufferView = {
      buffer,
      byteOffset,
      byteLength,
      byteStride: byteStride || undefined,
    };
    const packed = extensions?.[MESHOPT] as Span | undefined;
    if (packed) {
      // meshopt cannot pack more than 64 bytes into one, or 1,024 in its second version.
      if (
        Number(packed.count) * Number(packed.byteStride) !== byteLength ||
        byteLength > 1024 * packed.byteLength
      )
        throw this.source.error(
          `bufferViews[${index}] claims ${byteLength} bytes, which its compressed form cannot give`,
        );
      this.spend(byteLength);
      this.extensions.add(MESHOPT);
      view.extensions = { [MESHOPT]: packed };
    }
    this.item('buffers', buffer);
    this.item('buffers', (packed ?? view).buffer);
    this.spans.push(packed ?? view);
    this.viewNumbers.set(index, this.bufferViews.length);
    return this.bufferViews.push(view) - 1;
  }

  private spend(bytes: number): void {
    if ((this.bytes += bytes) > 2 * MAX_FILE_BYTES)
      throw this.source.error('its geometry would take more than 2 GiB');
  }
}
