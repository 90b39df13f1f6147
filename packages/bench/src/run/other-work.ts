// What the rest of an app's frame does to a call: it pushes the call's data out of the caches.

/** Twice the last cache of most desktop processors. */
const BYTES: number = 64 * 2 ** 20;
const WORDS_IN_CACHE_LINE: number = 16;

let unrelated: Int32Array | undefined;

export function doOtherWork(): void {
  const words = (unrelated ??= new Int32Array(BYTES / 4));
  // Not `fill`, which for so large an array may write around the caches.
  for (let i = 0; i < words.length; i += WORDS_IN_CACHE_LINE) words[i]++;
}
