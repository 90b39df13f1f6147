// A glTF's textures: each an image, a sampler, a set of coordinates and a transform of them.

import type { GLTF } from '@gltf-transform/core';
import { MAX_FILE_BYTES } from '../limits.js';
import { ModelError } from '../model-error.js';
import type { TextureWrap } from '../model.js';
import { type RawTexture, type Source, unescaped, type UvTransform } from '../source.js';
import { findImage, type Image, imageOf } from '../textures.js';
import { type Buffers, decodeDataUri } from './container.js';
import { itemOf } from './selection.js';

const WRAPS: Readonly<Record<number, TextureWrap>> = { 33071: 'clamp', 33648: 'mirror' };
const NEAREST: number = 9728;

/** `set` is the n of the attribute TEXCOORD_n. */
export type MappedTexture = { texture: RawTexture; set: number };

interface Transform {
  offset?: number[];
  rotation?: number;
  scale?: number[];
  texCoord?: number;
}

export class Textures {
  private readonly images: Map<number, Promise<Image | undefined>> = new Map();
  /** Views may overlap, so a small file could stand for any amount. */
  private embeddedBytes: number = 0;

  constructor(
    private readonly source: Source,
    private readonly json: GLTF.IGLTF,
    private readonly buffers: Buffers,
  ) {}

  /** Undefined, with a warning, if it cannot be drawn. */
  async load(info: GLTF.ITextureInfo | undefined): Promise<MappedTexture | undefined> {
    if (!info) return undefined;
    const { source, json, images } = this;
    try {
      const { sampler, source: plain, extensions } = itemOf(source, json, 'textures', info.index);
      const from = (name: string): number | undefined =>
        (extensions?.[name] as { source?: number } | undefined)?.source;
      const index = plain ?? from('EXT_texture_webp') ?? from('EXT_texture_avif');
      if (index === undefined)
        throw source.error(
          from('KHR_texture_basisu') === undefined ? 'it has no image' : 'KTX2 is not drawn',
        );
      if (!images.has(index)) images.set(index, this.loadImage(index));
      const image = await images.get(index);
      const { wrapS = 0, wrapT = 0, magFilter } = json.samplers?.[sampler ?? -1] ?? {},
        transform = (info.extensions?.KHR_texture_transform ?? {}) as Transform;
      return (
        image && {
          texture: {
            ...image,
            wrapS: WRAPS[wrapS] ?? 'repeat',
            wrapT: WRAPS[wrapT] ?? 'repeat',
            filter: magFilter === NEAREST ? 'nearest' : 'linear',
            transform: matrixOf(transform),
          },
          set: transform.texCoord ?? info.texCoord ?? 0,
        }
      );
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      source.warn(`a texture was left out: ${error.reason}`);
      return undefined;
    }
  }

  private async loadImage(index: number): Promise<Image | undefined> {
    const { source, json } = this,
      { uri, bufferView = -1, name } = itemOf(source, json, 'images', index);
    const label = typeof name === 'string' && name !== '' ? name : `image ${index}`;
    if (typeof uri === 'string')
      return /^data:/i.test(uri)
        ? imageOf(source, label, decodeDataUri(source, uri, `images[${index}]`))
        : findImage(source, unescaped(uri), uri);
    const { buffer, byteOffset = 0, byteLength } = itemOf(source, json, 'bufferViews', bufferView);
    const bytes = (await this.buffers.load(buffer)).subarray(byteOffset, byteOffset + byteLength);
    if ((this.embeddedBytes += bytes.length) > MAX_FILE_BYTES)
      throw source.error('the images are over the limit of 1 GiB');
    return imageOf(source, label, bytes);
  }
}

/** Scale, then rotation, then offset. Since v runs down the image, the turn has the opposite sign to the usual. */
function matrixOf({ offset = [0, 0], rotation = 0, scale = [1, 1] }: Transform): UvTransform {
  const cosine = Math.cos(rotation),
    sine = Math.sin(rotation);
  return [
    scale[0] * cosine,
    -scale[0] * sine,
    scale[1] * sine,
    scale[1] * cosine,
    offset[0],
    offset[1],
  ];
}
