// Textures once they are decoded, and the look-up that the GPU does, for the CPU.

export interface Texels {
  width: number;
  height: number;
  /** RGBA, from the top left, and not premultiplied. */
  pixels: Uint8Array | Uint8ClampedArray;
  isOpaque: boolean;
}

export interface Texture {
  /** Perhaps fewer than the image has. */
  texels: Texels;
  wrapS?: 'repeat' | 'clamp' | 'mirror';
  wrapT?: 'repeat' | 'clamp' | 'mirror';
  filter?: 'linear' | 'nearest';
  /** Whether its alpha multiplies the opacity. */
  transparent?: boolean;
}

/** The textures of one part. */
export interface Maps<T extends Texture = Texture> {
  /** Four for each vertex: u and v for `base` and `alpha`, and then for `glow`. */
  uvs: Float32Array;
  base?: T;
  glow?: T;
  /** Its alpha, or its green if it is opaque. */
  alpha?: T;
}

export const UV_FLOATS: number = 4;

function wrapped(index: number, size: number, wrap: Texture['wrapS']): number {
  if (wrap === 'clamp') return Math.min(Math.max(index, 0), size - 1);
  const period = wrap === 'mirror' ? 2 * size : size,
    within = ((index % period) + period) % period;
  return within < size ? within : period - 1 - within;
}

/** Sets `rgba`, from 0 to 1, with no mipmap. */
export function sampleTexture(
  texture: Texture,
  u: number,
  v: number,
  rgba: Float64Array,
): Float64Array {
  const { width, height, pixels } = texture.texels,
    isNearest = texture.filter === 'nearest';
  const x = isNearest ? Math.floor(u * width) : u * width - 0.5,
    y = isNearest ? Math.floor(v * height) : v * height - 0.5;
  const left = Math.floor(x),
    top = Math.floor(y);
  rgba.fill(0);
  for (let corner = 0; corner < 4; corner++) {
    const column = left + (corner & 1),
      row = top + (corner >> 1);
    const weight = ((1 - Math.abs(x - column)) * (1 - Math.abs(y - row))) / 255,
      at =
        4 * (width * wrapped(row, height, texture.wrapT) + wrapped(column, width, texture.wrapS));
    for (let k = 0; k < 4; k++) rgba[k] += weight * pixels[at + k];
  }
  return rgba;
}

/** Whether a part's textures let light through anywhere. */
export function hasHoles({ base, alpha }: Omit<Maps, 'uvs'>): boolean {
  return alpha !== undefined || (base?.transparent === true && !base.texels.isOpaque);
}
