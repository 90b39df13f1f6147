import type { GLTF } from '@gltf-transform/core';
import { saturate } from '../../common/color.js';
import { quote } from '../../common/words.js';
import {
  type Document,
  EXTTextureWebP,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  type Material,
  type Texture,
  type TextureInfo,
  type vec3,
} from '../gltf/gltf-transform.js';
import { imageHeaderOf, isCmykJpeg } from '../image-header.js';
import type { ModelPart, ModelTexture, TextureWrap } from '../model.js';
import { materialToSave, type Scene } from './scene.js';

const WRAPS: ReadonlyMap<TextureWrap | undefined, GLTF.TextureWrapMode> = new Map([
  ['clamp', 33071],
  ['mirror', 33648],
]);

const enum Gl {
  Repeat = 10497,
  Nearest = 9728,
  Linear = 9729,
  LinearMipmapLinear = 9987,
}

export class GlbMaterials {
  private readonly images: Map<Uint8Array, Texture | null> = new Map();

  constructor(
    private readonly document: Document,
    private readonly scene: Scene,
  ) {}

  /** Null if the part says nothing of its look. */
  of(part: ModelPart): Material | null {
    const { material, colors, alphas, alphaCutoff, doubleSided, unlit, texture, emissiveTexture } =
      part;
    if (
      [material, colors, alphas, alphaCutoff, doubleSided, unlit, texture, emissiveTexture].every(
        (each) => each === undefined,
      )
    )
      return null;
    const { document } = this,
      { diffuse, specular, emissive, shininess, opacity } = materialToSave(part);
    const isBlended = opacity < 1 || alphas || texture?.transparent,
      isUnlit = unlit ?? this.scene.isBaked,
      strength = Math.max(1, ...emissive.filter(Number.isFinite));
    const written = document
      .createMaterial()
      // Vertex colours take the place of the diffuse colour, where glTF would multiply the two.
      .setBaseColorFactor([
        ...(diffuse.map((channel) => (colors ? 1 : saturate(channel))) as vec3),
        saturate(opacity),
      ])
      .setEmissiveFactor(emissive.map((channel) => saturate(channel / strength)) as vec3)
      .setAlphaMode(alphaCutoff !== undefined ? 'MASK' : isBlended ? 'BLEND' : 'OPAQUE')
      .setMetallicFactor(0)
      .setRoughnessFactor(
        specular.some(Boolean) && shininess > 0 ? (2 / (shininess + 2)) ** 0.25 : 1,
      )
      .setDoubleSided(doubleSided !== false);
    if (alphaCutoff !== undefined)
      written.setAlphaCutoff(Math.min(Math.max(alphaCutoff || 0, 0), 2));
    if (strength > 1 && !isUnlit)
      written.setExtension(
        'KHR_materials_emissive_strength',
        document
          .createExtension(KHRMaterialsEmissiveStrength)
          .createEmissiveStrength()
          .setEmissiveStrength(strength),
      );
    if (isUnlit)
      written.setExtension(
        'KHR_materials_unlit',
        document.createExtension(KHRMaterialsUnlit).createUnlit(),
      );
    if (texture)
      setSampler(
        written.setBaseColorTexture(this.imageOf(texture)).getBaseColorTextureInfo(),
        texture,
      );
    if (emissiveTexture) {
      const info = written
        .setEmissiveTexture(this.imageOf(emissiveTexture))
        .getEmissiveTextureInfo();
      setSampler(
        info?.setTexCoord(emissiveTexture.uvs && written.getBaseColorTexture() ? 1 : 0) ?? null,
        emissiveTexture,
      );
      // Without the texture that it scales, the whole surface would glow.
      if (!info) written.setEmissiveFactor([0, 0, 0]);
    }
    return written;
  }

  private imageOf({ bytes, name = 'texture' }: ModelTexture): Texture | null {
    const { document, images } = this,
      { mimeType = '', size } = imageHeaderOf(bytes) ?? {};
    if (!size || !/png|jpeg|webp/.test(mimeType) || isCmykJpeg(bytes)) {
      this.scene.warn(
        `${quote(name)} was left out: GLB holds only sound PNG, WebP and RGB JPEG images`,
      );
      return null;
    }
    if (mimeType === 'image/webp') document.createExtension(EXTTextureWebP).setRequired(true);
    const image =
      images.get(bytes) ??
      document.createTexture(name).setImage(new Uint8Array(bytes)).setMimeType(mimeType);
    images.set(bytes, image);
    return image;
  }
}

function setSampler(info: TextureInfo | null, { wrapS, wrapT, filter }: ModelTexture): void {
  info
    ?.setWrapS(WRAPS.get(wrapS) ?? Gl.Repeat)
    .setWrapT(WRAPS.get(wrapT) ?? Gl.Repeat)
    .setMagFilter(filter === 'nearest' ? Gl.Nearest : Gl.Linear)
    .setMinFilter(Gl.LinearMipmapLinear);
}
