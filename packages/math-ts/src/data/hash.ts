/** Adds a word to a hash. Whole-number coordinates differ only in their high bits, so those are folded down twice. */
export function mix(hash: number, word: number): number {
  const spread = Math.imul(hash ^ word ^ (word >>> 16), 0x9e3779b1);
  return spread ^ (spread >>> 15);
}
