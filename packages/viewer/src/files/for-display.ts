// A model as the viewer draws it best.

import { inFull } from '../common/material.js';
import { UV_FLOATS } from '../common/texture.js';
import { quote } from '../common/words.js';
import type { RiggedModel, RiggedPart } from '../formats/animation/rig.js';
import { inColorSpace } from '../formats/color-space.js';
import { imageHeaderOf } from '../formats/image-header.js';
import type { ModelTexture } from '../formats/model.js';
import type { ShownModel, ShownPart } from '../scene/open-model.js';
import type { PartTexture } from '../scene/part.js';
import { type DecodedImage, decodeImage } from './decode-image.js';
import { joinAlike } from './join-parts.js';

/** What the GPU of any phone takes. */
const MAX_SIDE: number = 4096;
/** Of all of a model's images together: 512 MiB. */
const MAX_PIXELS: number = 2 ** 27;

type Images = ReadonlyMap<Uint8Array, DecodedImage>;

export async function forDisplay(model: RiggedModel): Promise<ShownModel> {
  const warnings = [...model.warnings],
    images = await decodeAll(model, (text) => warnings.push(text));
  return {
    ...model,
    warnings,
    parts: joinAlike(model.parts.map((part) => shownPart(part, images))),
  };
}

/** One after another, since each may take a gibibyte before it is shrunk. */
async function decodeAll({ parts }: RiggedModel, warn: (text: string) => void): Promise<Images> {
  const textures = parts.flatMap(({ texture, emissiveTexture, alphaTexture }) => [
    texture,
    emissiveTexture,
    alphaTexture,
  ]);
  const files = new Map(textures.flatMap((each) => (each ? [[each.bytes, each] as const] : [])));
  const sizes = [...files.keys()].map(
    (bytes) => imageHeaderOf(bytes)?.size ?? [MAX_SIDE, MAX_SIDE],
  );
  const pixelsAt = (side: number): number =>
    sizes.reduce((sum, [width, height]) => sum + Math.min(width, side) * Math.min(height, side), 0);
  let side = MAX_SIDE;
  while (pixelsAt(side) > MAX_PIXELS) side /= 2;

  const images = new Map<Uint8Array, DecodedImage>();
  for (const [i, { bytes, mimeType, name = 'a texture' }] of [...files.values()].entries()) {
    try {
      images.set(bytes, await decodeImage(bytes, mimeType, side));
      if (Math.max(...sizes[i]) > side)
        warn(`the texture ${quote(name)} is drawn at ${side} pixels a side`);
    } catch {
      warn(
        `the texture ${quote(name)} was left out: it is damaged, or this browser cannot decode it`,
      );
    }
  }
  return images;
}

function shownPart(given: RiggedPart, images: Images): ShownPart {
  const { texture, emissiveTexture, alphaTexture, ...part } = inColorSpace(given, 'srgb');
  const decoded = (file: ModelTexture | undefined): PartTexture | undefined => {
    const image = file && images.get(file.bytes);
    return image && { ...file, uvs: undefined, ...image };
  };
  const [base, glow, alpha] = [texture, emissiveTexture, alphaTexture].map(decoded);
  const { uvs, ...mesh } = part.mesh;
  let { material } = part;
  if (emissiveTexture && !glow) material = { ...material, emissive: 0 };
  // All of an unlit part's colour is its ambient term.
  if (part.unlit) material = { ...material, ambient: inFull(material).diffuse, specular: 0 };
  const maps = uvs &&
    (base ?? glow ?? alpha) && {
      base,
      glow,
      alpha,
      uvs: interleave(uvs, emissiveTexture?.uvs ?? uvs),
    };
  return { ...part, mesh, material, maps };
}

function interleave(first: Float32Array, second: Float32Array): Float32Array {
  const both = new Float32Array(2 * first.length);
  for (let i = 0, at = 0; i < first.length; i += 2, at += UV_FLOATS) {
    both[at] = first[i];
    both[at + 1] = first[i + 1];
    both[at + 2] = second[i];
    both[at + 3] = second[i + 1];
  }
  return both;
}
