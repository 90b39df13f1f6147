// From glTF's physically based materials to Phong's. The base colour is kept exactly, and the highlight is a likeness.

import type { Material } from '@eyespace/core-as';
import type { GLTF } from '@gltf-transform/core';
import { saturate } from '../../common/color.js';
import type { Appearance, Source } from '../source.js';
import type { MappedTexture, Textures } from './textures.js';

export interface Surface extends Pick<Appearance, 'alphaCutoff' | 'doubleSided' | 'unlit'> {
  material: Material & { diffuse: number[] };
  /** Whether the alpha of vertices and of the texture counts. */
  hasAlpha: boolean;
  base?: MappedTexture;
  glow?: MappedTexture;
  /** Whether `emissive` is only the factor of a texture. */
  isGlowMapped: boolean;
}

interface Extensions {
  KHR_materials_unlit?: object;
  KHR_materials_emissive_strength?: { emissiveStrength?: number };
  KHR_materials_transmission?: { transmissionFactor?: number };
  KHR_materials_pbrSpecularGlossiness?: {
    diffuseFactor?: number[];
    diffuseTexture?: GLTF.ITextureInfo;
    glossinessFactor?: number;
    specularGlossinessTexture?: GLTF.ITextureInfo;
  };
}

/** What a map of metalness and roughness is taken to hold, since it is not read. */
const TYPICAL_TEXEL: number = 0.5;
/** Clear glass would be invisible without its reflections, so this much of it stays. */
const GLASS_OPACITY: number = 0.25;

export async function surfaceOf(
  source: Source,
  given: GLTF.IMaterial,
  textures: Textures,
): Promise<Surface> {
  const { alphaMode, alphaCutoff = 0.5, emissiveFactor = [0, 0, 0], emissiveTexture } = given;
  const extensions = (given.extensions ?? {}) as Extensions,
    unlit = extensions.KHR_materials_unlit !== undefined;
  const pbr = metallicRoughnessOf(given, extensions),
    [r, g, b, alpha] = [0, 1, 2, 3].map((k) => saturate(pbr.baseColorFactor?.[k] ?? 1));
  const diffuse = [r, g, b],
    hasAlpha = alphaMode === 'BLEND' || alphaMode === 'MASK';
  const texel = pbr.metallicRoughnessTexture ? TYPICAL_TEXEL : 1,
    metalness = texel * saturate(pbr.metallicFactor ?? 1),
    roughness = texel * saturate(pbr.roughnessFactor ?? 1);
  const transmission = saturate(extensions.KHR_materials_transmission?.transmissionFactor ?? 0);
  const strength = Math.max(
    Number(extensions.KHR_materials_emissive_strength?.emissiveStrength ?? 1) || 0,
    0,
  );

  if (transmission > 0) source.warn('glass is drawn as translucent, with no refraction');
  if (!unlit && given.normalTexture) source.warn('normal maps were left out');
  if (!unlit && given.occlusionTexture) source.warn('occlusion maps were left out');
  if (!unlit && (pbr.metallicRoughnessTexture || (metalness > 0.5 && roughness < 1)))
    source.warn(
      'physically based shading was left out: a Phong highlight stands for metalness and roughness',
    );

  const [base, glow] = await Promise.all(
    [pbr.baseColorTexture, unlit ? undefined : emissiveTexture].map((info) => textures.load(info)),
  );
  return {
    material: {
      // In the proportion of the core's defaults.
      ambient: diffuse.map((channel) => channel / 4),
      diffuse,
      specular: diffuse.map((channel) => (1 - roughness) * (0.5 + (channel - 0.5) * metalness)),
      emissive: [0, 1, 2].map((k) => (unlit ? 0 : strength * saturate(emissiveFactor[k]))),
      // Blinn's exponent for a Beckmann distribution of slope roughness².
      shininess: Math.min(Math.max(2 / roughness ** 4 - 2, 1), 1000),
      opacity: (hasAlpha ? alpha : 1) * (1 - (1 - GLASS_OPACITY) * transmission),
    },
    hasAlpha,
    alphaCutoff: alphaMode === 'MASK' ? Math.max(Number(alphaCutoff) || 0, 0) : undefined,
    doubleSided: given.doubleSided === true,
    unlit,
    base,
    glow,
    isGlowMapped: emissiveTexture !== undefined,
  };
}

/** The older specular-glossiness model stands in where the newer says nothing. */
function metallicRoughnessOf(
  { pbrMetallicRoughness }: GLTF.IMaterial,
  { KHR_materials_pbrSpecularGlossiness: older }: Extensions,
): GLTF.IMaterialPbrMetallicRoughness {
  return {
    ...(older && {
      baseColorFactor: older.diffuseFactor,
      baseColorTexture: older.diffuseTexture,
      metallicFactor: 0,
      roughnessFactor: older.specularGlossinessTexture ? 1 : 1 - (older.glossinessFactor ?? 1),
      metallicRoughnessTexture: older.specularGlossinessTexture,
    }),
    ...pbrMetallicRoughness,
  };
}
