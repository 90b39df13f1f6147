import { Cut } from '../../../../math-ts/src/families/surfaces/layout';

/** Reads one patch's `Cut`. */
export class Cuts {
  @inline static at(cuts: usize, patch: i32): usize {
    return cuts + 4 * Cut.Size * usize(patch);
  }

  /** Along u for an even side, and along v for an odd one. */
  @inline static cells(cut: usize, side: i32): i32 {
    return load<i32>(cut + 4 * (side & 1 ? Cut.V : Cut.U));
  }

  @inline static segments(cut: usize, side: i32): i32 {
    return load<i32>(cut + 4 * (Cut.Sides + (side & 3)));
  }

  @inline static shortSide(cut: usize): i32 {
    return load<i32>(cut + 4 * Cut.ShortSide);
  }
}
