// The JSON of a .gltf or .glb file, and the bytes of its buffers.

import type { GLTF } from '@gltf-transform/core';
import { counted, quote } from '../../common/words.js';
import { ModelError } from '../model-error.js';
import { type Source, unescaped } from '../source.js';
import { decodeText } from '../text/encoding.js';

export interface Container {
  json: GLTF.IGLTF;
  /** A GLB's own buffer. */
  binary?: Uint8Array;
}

const JSON_CHUNK: number = 0x4e4f534a;
const BINARY_CHUNK: number = 0x004e4942;

export function openGlb(source: Source): Container {
  const { bytes, view } = source;
  if (bytes.length < 20)
    throw source.error('the file is cut short within its header', bytes.length);
  const version = view.getUint32(4, true),
    length = view.getUint32(8, true);
  if (version !== 2) throw source.error(`it is glTF ${version}, and only glTF 2 can be read`, 4);
  if (length > bytes.length)
    throw source.error(
      `the file is cut short: its header promises ${counted(length, 'byte')}`,
      bytes.length,
    );
  const chunks = new Map<number, Uint8Array>();
  for (let at = 12; at + 8 <= length;) {
    const end = at + 8 + view.getUint32(at, true),
      type = view.getUint32(at + 4, true);
    if (end > bytes.length) throw source.error('a chunk runs past the end of the file', at);
    if ((type === JSON_CHUNK || type === BINARY_CHUNK) && !chunks.has(type))
      chunks.set(type, bytes.subarray(at + 8, end));
    at = end;
  }
  const text = chunks.get(JSON_CHUNK);
  if (!text) throw source.error('it has no JSON chunk', 12);
  return { ...openGltf(source, text), binary: chunks.get(BINARY_CHUNK) };
}

export function openGltf(source: Source, bytes: Uint8Array): Container {
  const text = decodeText(bytes).replaceAll('\0', ' ');
  let json: GLTF.IGLTF | null;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const message = error instanceof Error ? error.message : '';
    const line = text
      .slice(0, Number(/position (\d+)/.exec(message)?.[1] ?? text.length))
      .split(/\r\n?|\n/).length;
    throw new ModelError(source.name, `its JSON is damaged or cut short: ${message}`, { line });
  }
  const version = json?.asset?.version;
  if (!json || version === undefined)
    throw source.error('it is JSON, but not glTF: it has no asset.version');
  if (!/^2(\.|$)/.test(String(version)))
    throw source.error(`it is glTF ${quote(String(version))}, and only glTF 2 can be read`);
  json.asset.version = '2.0';
  return { json };
}

/** Each is loaded when it is first needed, so one that holds nothing which is drawn may be missing. */
export class Buffers {
  private readonly loaded: Map<number, Promise<Uint8Array>> = new Map();

  constructor(
    private readonly source: Source,
    private readonly container: Container,
  ) {}

  load(index: number): Promise<Uint8Array> {
    const loading = this.loaded.get(index) ?? this.find(index);
    this.loaded.set(index, loading);
    return loading;
  }

  private async find(index: number): Promise<Uint8Array> {
    const { source } = this,
      { json, binary } = this.container,
      uri = json.buffers?.[index]?.uri;
    if (uri === undefined) {
      if (!binary)
        throw source.error(`buffers[${index}] names no file, and there is no binary chunk`);
      return binary;
    }
    if (/^data:/i.test(uri)) return decodeDataUri(source, uri, `buffers[${index}]`);
    const path = unescaped(uri),
      file =
        (await source.reading.find(path, source)) ??
        (path === uri ? undefined : await source.reading.find(uri, source));
    if (file) return file.bytes;
    throw new ModelError(source.name, `its geometry is in ${quote(path)}; add that file too`, {
      missingFile: path,
    });
  }
}

export function decodeDataUri(source: Source, uri: string, owner: string): Uint8Array {
  try {
    const text = atob(uri.slice(uri.indexOf(',') + 1)),
      bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return bytes;
  } catch {
    throw source.error(`the data of ${owner} is not base64`);
  }
}
