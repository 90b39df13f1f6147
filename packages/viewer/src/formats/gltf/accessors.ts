// The numbers in a glTF's accessors. glTF-Transform decodes them, once a `Selection` has checked what it would
// take on trust: it allocates by the counts in the JSON, and reads past the end of a view.

import type { JSONDocument } from '@gltf-transform/core';
import { counted } from '../../common/words.js';
import type { Buffers } from './container.js';
import type { Decoders } from './decoders.js';
import {
  type Accessor,
  EXTMeshoptCompression,
  KHRDracoMeshCompression,
  Logger,
  WebIO,
} from './gltf-transform.js';
import { DRACO, isCount, MESHOPT, type Selection } from './selection.js';

/** The value that stands for 1, by component type. */
const FULL_SCALE: Readonly<Record<number, number>> = {
  5120: 127,
  5121: 255,
  5122: 32767,
  5123: 65535,
};

export interface Values {
  /** Not to be changed: an accessor may have several users. */
  numbers: ArrayLike<number>;
  count: number;
  /** The numbers in an item. */
  size: number;
}

/** The values of a selected accessor, by its number in the file. */
export type Accessors = (index: number) => Values;

export async function loadAccessors(
  selection: Selection,
  buffers: Buffers,
  decoders: Decoders,
): Promise<Accessors> {
  if (selection.extensions.size > 0 && !hasWebAssembly())
    throw selection.source.error(
      `it is compressed with ${selection.extensions.has(DRACO) ? 'Draco' : 'meshopt'}, whose decoder needs WebAssembly, and this browser or page does not allow that`,
    );
  const document = await documentOf(selection, buffers);
  // `readJSON` fetches nothing.
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([EXTMeshoptCompression, KHRDracoMeshCompression]);
  if (selection.extensions.has(DRACO))
    io.registerDependencies({
      'draco3d.decoder': await (await decoders.draco()).createDecoderModule(),
    });
  if (selection.extensions.has(MESHOPT)) {
    const { MeshoptDecoder } = await decoders.meshopt();
    await MeshoptDecoder.ready;
    io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  }
  const decoded = (await io.readJSON(document)).getRoot().listAccessors().map(valuesOf);
  return (index) => decoded[selection.accessorNumbers.get(index) ?? -1];
}

/** By compiling an empty module, since a page's policy may forbid what the browser has. */
function hasWebAssembly(): boolean {
  try {
    return Boolean(new WebAssembly.Module(Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0)));
  } catch {
    return false;
  }
}

function valuesOf(accessor: Accessor): Values {
  const array = accessor.getArray() ?? [],
    full = accessor.getNormalized() ? FULL_SCALE[accessor.getComponentType()] : undefined;
  return {
    numbers: full ? new Float64Array(array).map((value) => Math.max(value / full, -1)) : array,
    count: accessor.getCount(),
    size: accessor.getElementSize(),
  };
}

async function documentOf(selection: Selection, buffers: Buffers): Promise<JSONDocument> {
  const { source, json, accessors, bufferViews, primitives } = selection;
  const resources: JSONDocument['resources'] = {};
  for (const { buffer, byteOffset = 0, byteLength } of selection.spans) {
    const bytes = (resources[buffer] ??= (await buffers.load(buffer)) as Uint8Array<ArrayBuffer>);
    if (!isCount(byteOffset) || !isCount(byteLength) || byteOffset + byteLength > bytes.length)
      throw source.error(
        `buffers[${buffer}] is cut short: it has ${counted(bytes.length, 'byte')}, and a view of it ends at ${byteOffset + byteLength}`,
      );
  }
  return {
    json: {
      asset: json.asset,
      meshes: [{ primitives }],
      accessors,
      bufferViews,
      buffers: json.buffers?.map((_, i) => ({
        uri: String(i),
        byteLength: (resources[i] ??= new Uint8Array(0)).length,
      })),
      extensionsUsed: [...selection.extensions],
    },
    resources,
  };
}

/** The first `size` numbers of each item, as floats of their own. */
export function floatsOf(
  { numbers, count, size: stride }: Values,
  size: number = stride,
): Float32Array {
  if (size === stride) return new Float32Array(numbers);
  const floats = new Float32Array(size * count);
  for (let i = 0; i < count; i++)
    for (let k = 0; k < size; k++) floats[size * i + k] = numbers[stride * i + k];
  return floats;
}
