// From an image file to pixels, by the browser's own decoders.

import type { Texels } from '../common/texture.js';

export interface DecodedImage {
  /** For the GPU. */
  bitmap: ImageBitmap;
  /** For the path tracer, whose workers each get a copy. */
  texels: Texels;
}

const MAX_TEXEL_SIDE: number = 1024;
/** glTF asks that an image's own colour profile be ignored. */
const AS_STORED: ImageBitmapOptions = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' };

/** @throws If the browser cannot decode it. */
export async function decodeImage(
  bytes: Uint8Array,
  mimeType: string,
  maxSide: number,
): Promise<DecodedImage> {
  const whole = await createImageBitmap(
    new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mimeType }),
    AS_STORED,
  );
  const bitmap = await shrunk(whole, maxSide),
    small = await shrunk(bitmap, MAX_TEXEL_SIDE),
    texels = texelsOf(small);
  for (const each of [whole, small]) if (each !== bitmap) each.close();
  return { bitmap, texels };
}

async function shrunk(bitmap: ImageBitmap, side: number): Promise<ImageBitmap> {
  const { width, height } = bitmap;
  if (width <= side && height <= side) return bitmap;
  return createImageBitmap(bitmap, {
    ...AS_STORED,
    resizeWidth: Math.min(width, side),
    resizeHeight: Math.min(height, side),
    resizeQuality: 'medium',
  });
}

function texelsOf(bitmap: ImageBitmap): Texels {
  const { width, height } = bitmap,
    context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('there is no canvas to read it from');
  context.drawImage(bitmap, 0, 0);
  const pixels = context.getImageData(0, 0, width, height).data;
  let isOpaque = true;
  for (let i = 3; isOpaque && i < pixels.length; i += 4) isOpaque = pixels[i] === 255;
  if (!isOpaque) readExactly(bitmap, pixels);
  return { width, height, pixels, isOpaque };
}

/** A 2D canvas loses the colour under a low alpha, which an opaque material still shows. WebGL keeps it, where a worker has it. */
function readExactly(bitmap: ImageBitmap, pixels: Uint8ClampedArray): void {
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  if (!gl) return;
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  gl.readPixels(
    0,
    0,
    bitmap.width,
    bitmap.height,
    gl.RGBA,
    gl.UNSIGNED_BYTE,
    new Uint8Array(pixels.buffer),
  );
  gl.getExtension('WEBGL_lose_context')?.loseContext();
}
