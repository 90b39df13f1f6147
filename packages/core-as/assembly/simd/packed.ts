// Between packed items in memory and vectors that hold one coordinate of four items.
//
// Kernels always work on a whole group of four. Loads may run past the end of an array; stores may not.

/** Where a kernel stores a last group of fewer than four items, for `Tail.flush` to move. */
export const TAIL_BUFFER: usize = memory.data(256, 16);

export class Tail {
  /** How many of `count` items are in whole groups. */
  @inline static start(count: usize): usize {
    return count & ~3;
  }

  /** Moves the last group's items, of `bytes` each, to their place in an array of `count`. */
  @inline static flush(array: usize, bytes: usize, count: usize): void {
    copyFromTailBuffer(array + bytes * Tail.start(count), bytes * (count & 3));
  }
}

/** `memory.copy` is a call out of WebAssembly, which costs more than these few floats do. */
function copyFromTailBuffer(to: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 4) store<u32>(to + i, load<u32>(i, TAIL_BUFFER));
}

/** Four x y z triples: 48 bytes. */
export class Triples {
  @inline static x(at: usize): v128 {
    return f32x4.shuffle(v128.load(at), v128.load(at, 24), 0, 3, 4, 7);
  }

  @inline static y(at: usize): v128 {
    return f32x4.shuffle(v128.load(at, 4), v128.load(at, 28), 0, 3, 4, 7);
  }

  @inline static z(at: usize): v128 {
    return f32x4.shuffle(v128.load(at, 8), v128.load(at, 32), 0, 3, 4, 7);
  }

  @inline static store(at: usize, x: v128, y: v128, z: v128): void {
    // Each shuffle takes two lanes from either side, which x86 does in one instruction.
    const xy = f32x4.shuffle(x, y, 0, 2, 4, 6);
    const yz = f32x4.shuffle(y, z, 1, 3, 5, 7);
    const zx = f32x4.shuffle(z, x, 0, 2, 5, 7);
    v128.store(at, f32x4.shuffle(xy, zx, 0, 2, 4, 6));
    v128.store(at, f32x4.shuffle(yz, xy, 0, 2, 5, 7), 16);
    v128.store(at, f32x4.shuffle(zx, yz, 1, 3, 5, 7), 32);
  }
}

/** Four x y z w items, `stride` bytes apart. The compiler shares the loads between the coordinates. */
export class Quadruples {
  @inline static x(at: usize, stride: usize = 16): v128 {
    return Quadruples.firsts(at, stride);
  }

  @inline static y(at: usize, stride: usize = 16): v128 {
    return Quadruples.seconds(at, stride);
  }

  @inline static z(at: usize, stride: usize = 16): v128 {
    return Quadruples.firsts(at + 8, stride);
  }

  @inline static w(at: usize, stride: usize = 16): v128 {
    return Quadruples.seconds(at + 8, stride);
  }

  @inline private static firsts(at: usize, stride: usize): v128 {
    const low = Quadruples.pairs(at, stride);
    return f32x4.shuffle(low, Quadruples.pairs(at + 2 * stride, stride), 0, 2, 4, 6);
  }

  @inline private static seconds(at: usize, stride: usize): v128 {
    const low = Quadruples.pairs(at, stride);
    return f32x4.shuffle(low, Quadruples.pairs(at + 2 * stride, stride), 1, 3, 5, 7);
  }

  /** Two numbers from each of two items. Loaded and not shuffled, since JavaScriptCore's shuffles are slow. */
  @inline private static pairs(at: usize, stride: usize): v128 {
    return v128.load64_lane(at + stride, v128.load64_zero(at), 1);
  }
}

/** Four x y z w items a, b, c, d. The compiler shares the inner shuffles between the coordinates. */
export class Transpose {
  @inline static x(a: v128, b: v128, c: v128, d: v128): v128 {
    return f32x4.shuffle(Transpose.lows(a, b), Transpose.lows(c, d), 0, 2, 4, 6);
  }

  @inline static y(a: v128, b: v128, c: v128, d: v128): v128 {
    return f32x4.shuffle(Transpose.lows(a, b), Transpose.lows(c, d), 1, 3, 5, 7);
  }

  @inline static z(a: v128, b: v128, c: v128, d: v128): v128 {
    return f32x4.shuffle(Transpose.highs(a, b), Transpose.highs(c, d), 0, 2, 4, 6);
  }

  @inline static w(a: v128, b: v128, c: v128, d: v128): v128 {
    return f32x4.shuffle(Transpose.highs(a, b), Transpose.highs(c, d), 1, 3, 5, 7);
  }

  /** Stores four x y z w items, `stride` bytes apart. */
  @inline static store(at: usize, stride: usize, x: v128, y: v128, z: v128, w: v128): void {
    v128.store(at, Transpose.x(x, y, z, w));
    v128.store(at + stride, Transpose.y(x, y, z, w));
    v128.store(at + 2 * stride, Transpose.z(x, y, z, w));
    v128.store(at + 3 * stride, Transpose.w(x, y, z, w));
  }

  /** a.x a.y b.x b.y */
  @inline static lows(a: v128, b: v128): v128 {
    return f32x4.shuffle(a, b, 0, 1, 4, 5);
  }

  /** a.z a.w b.z b.w */
  @inline static highs(a: v128, b: v128): v128 {
    return f32x4.shuffle(a, b, 2, 3, 6, 7);
  }
}
