// Text in any encoding, brought to one in which ASCII stands for itself.

const CHUNK_BYTES: number = 1 << 24;

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark, every other byte of the opening is zero.
  const opening = bytes.subarray(0, 8);
  const zerosAt = (parity: number): boolean =>
    opening.length === 8 && opening.every((byte, i) => (byte === 0) === (i % 2 === parity));
  return zerosAt(1) ? 'utf-16le' : zerosAt(0) ? 'utf-16be' : undefined;
}

/** Without a byte-order mark, and as UTF-8 if it was UTF-16. Other bytes are left alone. */
export function toAsciiCompatible(bytes: Uint8Array): Uint8Array {
  const order = utf16Order(bytes);
  if (!order)
    return bytes.subarray(bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
  const decoder = new TextDecoder(order),
    encoder = new TextEncoder(),
    chunks: Uint8Array[] = [];
  // In pieces, since a string cannot hold a gibibyte.
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    chunks.push(
      encoder.encode(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true })),
    );
  return concatenate(chunks);
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

let utf8: TextDecoder | undefined;

/** As UTF-8 if it is valid as that, or else as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return (utf8 ??= new TextDecoder('utf-8', { fatal: true })).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}
