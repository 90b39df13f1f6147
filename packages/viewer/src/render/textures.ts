import type { Texels } from '../common/texture.js';
import type { PartTexture } from '../scene/part.js';

interface Upload {
  texture: WebGLTexture;
  isUsed: boolean;
}

type Image = ImageBitmap | Texels;

const ANISOTROPY: number = 4;

/** The GPU's copy of each image that is drawn, with mipmaps. */
export class Textures {
  /** Rises with each copy that is made. */
  allocations: number = 0;
  private readonly uploads: Map<Image, Upload> = new Map();
  /** One image may be sampled in several ways. */
  private readonly samplers: WeakMap<PartTexture, WebGLSampler> = new WeakMap();
  private readonly samplersByKind: Map<string, WebGLSampler> = new Map();

  constructor(private readonly gl: WebGL2RenderingContext) {}

  /** It leaves unit 0 the active one. */
  bind(unit: number, texture: PartTexture): void {
    const { gl, uploads, samplers } = this,
      image = texture.bitmap ?? texture.texels;
    gl.activeTexture(gl.TEXTURE0 + unit);
    const upload = uploads.get(image) ?? this.upload(image);
    upload.isUsed = true;
    gl.bindTexture(gl.TEXTURE_2D, upload.texture);
    if (!samplers.has(texture)) samplers.set(texture, this.samplerOf(texture));
    gl.bindSampler(unit, samplers.get(texture) ?? null);
    gl.activeTexture(gl.TEXTURE0);
  }

  /** Deletes the copies that were not bound since the last sweep. */
  sweep(): void {
    this.uploads.forEach(this.sweepOne);
  }

  private readonly sweepOne = (upload: Upload, image: Image): void => {
    if (!upload.isUsed) {
      this.gl.deleteTexture(upload.texture);
      this.uploads.delete(image);
    }
    upload.isUsed = false;
  };

  private upload(image: Image): Upload {
    const { gl } = this,
      upload = { texture: gl.createTexture(), isUsed: true };
    gl.bindTexture(gl.TEXTURE_2D, upload.texture);
    if ('pixels' in image) {
      const { width, height, pixels } = image;
      gl.texImage2D(
        gl.TEXTURE_2D,
        0,
        gl.RGBA8,
        width,
        height,
        0,
        gl.RGBA,
        gl.UNSIGNED_BYTE,
        pixels,
      );
    } else {
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
    }
    gl.generateMipmap(gl.TEXTURE_2D);
    this.uploads.set(image, upload);
    this.allocations++;
    return upload;
  }

  private samplerOf({
    wrapS = 'repeat',
    wrapT = 'repeat',
    filter = 'linear',
  }: PartTexture): WebGLSampler {
    const { gl, samplersByKind } = this,
      kind = `${wrapS} ${wrapT} ${filter}`,
      known = samplersByKind.get(kind);
    if (known) return known;
    const sampler = gl.createSampler(),
      wraps = { repeat: gl.REPEAT, clamp: gl.CLAMP_TO_EDGE, mirror: gl.MIRRORED_REPEAT };
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, wraps[wrapS]);
    gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_T, wraps[wrapT]);
    gl.samplerParameteri(
      sampler,
      gl.TEXTURE_MAG_FILTER,
      filter === 'linear' ? gl.LINEAR : gl.NEAREST,
    );
    gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    // Some drivers blur a texture that has it, whatever its filter.
    const anisotropic = filter === 'linear' && gl.getExtension('EXT_texture_filter_anisotropic');
    if (anisotropic)
      gl.samplerParameterf(sampler, anisotropic.TEXTURE_MAX_ANISOTROPY_EXT, ANISOTROPY);
    samplersByKind.set(kind, sampler);
    return sampler;
  }
}
