// From what an MTL file says to what its writer meant.

import type { Material } from '@eyespace/core-as';
import { rgb } from '../../common/color.js';
import { inFull } from '../../common/material.js';
import type { Appearance, RawTexture } from '../source.js';
import type { Image } from '../textures.js';
import type { MapStatement } from './maps.js';
import type { Definition } from './mtl.js';

export type ImageFinder = (map: MapStatement) => Promise<Image | undefined>;

const isBlack = (color: Material['diffuse'] = 0): boolean => !rgb(color).some(Boolean);

export async function appearanceOf(definition: Definition, find: ImageFinder): Promise<Appearance> {
  const { map_kd: kd, map_ke: ke, map_d: d, map_ka: ka } = definition.maps,
    { isLiteral } = definition;
  // Beside map_Kd it is all but always the same image, which multiplies the ambient light anyway.
  if (ka && !kd) ka.library.warn("textures of the kind 'map_ka' were left out");
  const [texture, emissiveTexture, alphaTexture] = await Promise.all(
    [kd, ke, d].map(async (map): Promise<RawTexture | undefined> => {
      const image = map && (await find(map)),
        wrap = map?.isClamped ? 'clamp' : 'repeat';
      return image && { ...image, wrapS: wrap, wrapT: wrap, transform: map.transform };
    }),
  );
  const material = { ...definition.material };
  // Maya writes black for a colour that a texture replaces.
  if (kd && !isLiteral && isBlack(material.diffuse)) {
    material.diffuse = rgb(texture ? 1 : 0.8);
    if (isBlack(material.ambient)) delete material.ambient;
  }
  // Without the texture that it scales, the whole surface would glow.
  if (ke && (!emissiveTexture || isBlack(material.emissive)))
    material.emissive = rgb(emissiveTexture ? 1 : 0);
  // An exponent of 0 would light the whole surface as a highlight, and its writers mean that there is none.
  if (material.specular && (definition.hasNoHighlight || material.shininess === 0))
    material.specular = rgb(0);
  // Blender writes white, to mean that ambient light is reflected like any other.
  const { ambient, diffuse } = inFull(material);
  if (!isLiteral && ambient[0] >= 0.5 && ambient.every((channel) => channel === ambient[0]))
    material.ambient = diffuse.map((channel) => Math.min(channel, ambient[0]));

  if (texture && texture.bytes === alphaTexture?.bytes)
    return { material, texture: { ...texture, transparent: true }, emissiveTexture };
  if (texture && alphaTexture && String(texture.transform) !== String(alphaTexture.transform))
    d?.library.warn("map_d's own offset and scale were left out, for those of map_Kd");
  return { material, texture, emissiveTexture, alphaTexture };
}
