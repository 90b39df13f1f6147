// The smallest module that needs what the families need. If it compiles, so will they.

/** `popcnt` came last to the SIMD proposal, so an engine with only a draft of it refuses this. */
export function probe(lanes: v128): v128 {
  return i8x16.popcnt(lanes);
}
