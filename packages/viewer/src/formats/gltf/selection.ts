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
const COMPONENTS: Readonly<Record<string, number>> = {
  SCALAR: 1,
  VEC2: 2,
  VEC3: 3,
  VEC4: 4,
  MAT4: 16,
};
/** An accessor with no view is zeros, which cost the file nothing. */
const MAX_ZEROS: number = 2 ** 22;

/** A buffer view, or its compressed form. */
type Span = Pick<GLTF.IBufferView, 'buffer' | 'byteOffset' | 'byteLength' | 'byteStride'> & {
  count?: number;
};

export const isCount = (value: unknown): value is number =>
  Number.isInteger(value) && Number(value) >= 0;

type ListName =
  | 'accessors'
  | 'bufferViews'
  | 'buffers'
  | 'images'
  | 'materials'
  | 'meshes'
  | 'nodes'
  | 'skins'
  | 'textures';

export function itemOf<K extends ListName>(
  source: Source,
  json: GLTF.IGLTF,
  list: K,
  index: number | undefined,
): NonNullable<GLTF.IGLTF[K]>[number] {
  const item = isCount(index) ? json[list]?.[index] : undefined;
  if (!item) throw source.error(`it refers to ${list}[${index}], which does not exist`);
  return item;
}

/** The accessors and views that are needed, checked and numbered anew. */
export class Selection {
  readonly accessors: GLTF.IAccessor[] = [];
  readonly bufferViews: GLTF.IBufferView[] = [];
  /** Those that Draco packs, since it is through them that their accessors are filled. */
  readonly primitives: GLTF.IMeshPrimitive[] = [];
  /** The bytes that must be there. */
  readonly spans: Span[] = [];
  readonly extensions: Set<string> = new Set();
  readonly accessorNumbers: Map<number, number> = new Map();
  private readonly viewNumbers: Map<number, number> = new Map();
  /** What reading will allocate. */
  private bytes: number = 0;

  constructor(
    readonly source: Source,
    readonly json: GLTF.IGLTF,
  ) {}

  primitive({ attributes, indices, mode, targets = [], extensions }: GLTF.IMeshPrimitive): void {
    const draco = extensions?.[DRACO] as
      { bufferView: number; attributes: Record<string, number> } | undefined;
    const packed = Object.entries(draco?.attributes ?? {}).filter(([name]) => name in attributes);
    const numbered = {
      attributes: Object.fromEntries(
        Object.entries(attributes).map(([name, index]) => [
          name,
          this.accessor(index, draco?.attributes[name] !== undefined),
        ]),
      ),
      indices: indices === undefined ? undefined : this.accessor(indices, draco !== undefined),
    };
    for (const index of targets.flatMap(Object.values<number>)) this.accessor(index);
    if (!draco) return;
    this.extensions.add(DRACO);
    this.primitives.push({
      ...numbered,
      mode,
      extensions: {
        [DRACO]: {
          bufferView: this.view(draco.bufferView),
          attributes: Object.fromEntries(packed),
        },
      },
    });
  }

  /** Returns its new number. */
  accessor(index: number, isPacked: boolean = false): number {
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
    } = itemOf(this.source, this.json, 'accessors', index);
    const fault = (reason: string): Error => this.source.error(`accessors[${index}] ${reason}`);
    const itemBytes = COMPONENT_BYTES[componentType] * COMPONENTS[type];
    if (!itemBytes) throw fault('has a type that no mesh can use');
    if (!isCount(count) || count > 3 * MAX_EXPANDED)
      throw fault(`has the count ${count}, and the limit is ${3 * MAX_EXPANDED}`);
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
    else if (isPacked && !sparse) accessor.count = 0;
    else if (count > MAX_ZEROS) throw fault(`has no data for its ${count} items`);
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
    const { buffer, byteOffset, byteLength, byteStride, extensions } = itemOf(
      this.source,
      this.json,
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
    // Khronos's version differs only in what the decoder reads.
    const packed = (extensions?.[MESHOPT] ?? extensions?.KHR_meshopt_compression) as
      Span | undefined;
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
    itemOf(this.source, this.json, 'buffers', buffer);
    itemOf(this.source, this.json, 'buffers', (packed ?? view).buffer);
    this.spans.push(packed ?? view);
    this.viewNumbers.set(index, this.bufferViews.length);
    return this.bufferViews.push(view) - 1;
  }

  private spend(bytes: number): void {
    if ((this.bytes += bytes) > 2 * MAX_FILE_BYTES)
      throw this.source.error('its geometry would take more than 2 GiB');
  }
}
