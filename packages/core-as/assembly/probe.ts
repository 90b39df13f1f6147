// The smallest module that needs what the families need. If it compiles, so will they.

/** `popcnt` came last to the SIMD proposal, so an engine with only a draft of it refuses this. */
export function probe(bits: i32): i32 {
  return i32x4.extract_lane(i8x16.popcnt(i32x4.splat(bits)), 0);
}
