import type { Source } from '../source.js';
import { concatenate } from '../text/encoding.js';

/** Deflate can make a thousand bytes of one, so this is fed little enough at a time to stop soon after a limit. */
const STEP_BYTES: number = 1 << 14;

/**
 * Unpacks gzip with the platform's decoder, which checks the length and the checksum.
 *
 * @param spend - Is told of each piece as it comes, and throws when there is too much.
 */
export async function gunzip(
  archive: Source,
  pieces: readonly Uint8Array[],
  spend: (bytes: number) => void,
): Promise<Uint8Array> {
  const steps = inSteps(pieces);
  const packed = new ReadableStream<BufferSource>({
    pull(controller): void {
      const { value } = steps.next();
      if (value) controller.enqueue(value);
      else controller.close();
    },
  });
  const reader = packed.pipeThrough(new DecompressionStream('gzip')).getReader(),
    chunks: Uint8Array[] = [];
  const read = (): Promise<ReadableStreamReadResult<Uint8Array>> =>
    reader.read().catch(() => {
      throw archive.error('it could not be unpacked: it is damaged or cut short');
    });
  try {
    for (let next = await read(); next.value; next = await read()) {
      spend(next.value.length);
      chunks.push(next.value);
    }
  } finally {
    reader.cancel().catch(() => {});
  }
  return concatenate(chunks);
}

function* inSteps(pieces: readonly Uint8Array[]): Generator<Uint8Array<ArrayBuffer>, undefined> {
  for (const piece of pieces)
    for (let at = 0; at < piece.length; at += STEP_BYTES) yield piece.slice(at, at + STEP_BYTES);
}
