// What an image file says of itself, read without decoding it.

export interface ImageHeader {
  mimeType: string;
  /** Undefined where the header is damaged, or is of a kind that is not measured here. */
  size?: [width: number, height: number];
}

type Measure = (view: DataView) => ImageHeader['size'];

const IDAT: number = 0x49444154;

const KINDS: readonly [mimeType: string, signature: RegExp, measure?: Measure][] = [
  ['image/png', /^\x89PNG\r\n/, measurePng],
  ['image/jpeg', /^\xff\xd8\xff/, measureJpeg],
  ['image/webp', /^RIFF[^]{4}WEBP/, measureWebp],
  ['image/gif', /^GIF8[79]a/, (view) => [view.getUint16(6, true), view.getUint16(8, true)]],
  [
    'image/bmp',
    /^BM[^]{4}\0\0\0\0/,
    (view) => [view.getInt32(18, true), Math.abs(view.getInt32(22, true))],
  ],
  ['image/avif', /^[^]{4}ftypavi[fs]/],
  ['image/ktx2', /^\xabKTX 20/],
  ['image/vnd-ms.dds', /^DDS \|\0/],
  ['image/tiff', /^(II\*\0|MM\0\*)/],
];

export const IMAGE_NAME: RegExp = /\.(png|jpe?g|jfif|webp|gif|bmp|avif|ktx2|dds|tiff?|tga)$/i;

export function imageHeaderOf(bytes: Uint8Array): ImageHeader | undefined {
  const opening = String.fromCharCode(...bytes.subarray(0, 12));
  const [mimeType, , measure] = KINDS.find(([, signature]) => signature.test(opening)) ?? [];
  if (!mimeType) return undefined;
  try {
    const size = measure?.(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    return { mimeType, size: size?.every((side) => side > 0) ? size : undefined };
  } catch {
    // It ends within its header.
    return { mimeType };
  }
}

/** Whether it is a JPEG with other than one or three channels, as for print. */
export function isCmykJpeg(bytes: Uint8Array): boolean {
  if (imageHeaderOf(bytes)?.mimeType !== 'image/jpeg') return false;
  const frame = jpegFrame(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  return frame !== undefined && ![1, 3].includes(bytes[frame + 9]);
}

/** Its header is all the chunks before the pixels. */
function measurePng(view: DataView): ImageHeader['size'] {
  for (let at = 8; view.getUint32(at + 4) !== IDAT;) at += 12 + view.getUint32(at);
  return [view.getUint32(16), view.getUint32(20)];
}

function measureJpeg(view: DataView): ImageHeader['size'] {
  const frame = jpegFrame(view);
  return frame === undefined ? frame : [view.getUint16(frame + 7), view.getUint16(frame + 5)];
}

/** Where the first of the segments that start a frame is. */
function jpegFrame(view: DataView): number | undefined {
  for (let at = 2; view.getUint8(at) === 0xff;) {
    const marker = view.getUint8(at + 1);
    if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) return at;
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
  return undefined;
}

/** The first chunk is "VP8X" for the extended format, "VP8L" for the lossless, and "VP8 " for the lossy. */
function measureWebp(view: DataView): ImageHeader['size'] {
  const kind = String.fromCharCode(view.getUint8(15)),
    word = (at: number): number => view.getUint32(at, true);
  if (kind === 'X') return [(word(23) >>> 8) + 1, (word(26) >>> 8) + 1];
  if (kind === 'L') return [(word(21) & 0x3fff) + 1, ((word(21) >> 14) & 0x3fff) + 1];
  return [word(26) & 0x3fff, (word(26) >> 16) & 0x3fff];
}
