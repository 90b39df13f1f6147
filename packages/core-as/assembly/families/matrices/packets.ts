// Inverses are found in short passes over a block of packets. A packet is four matrices, one in each
// lane. In one long loop their numbers would not fit in x86's registers, and V8 would spill most of them.
//
// f32 can under- or overflow on the way. That only matters where the determinant, or something that was
// divided by it, is no longer finite. So a packet keeps the sum of those as its witness, and a matrix
// whose witness is not finite is redone in doubles, which hold any product of four f32 values.

export const BLOCK_MATRICES: usize = 32;
export const PACKET_BYTES: usize = 480;
export const PACKETS: usize = memory.data((i32(BLOCK_MATRICES) / 4) * i32(PACKET_BYTES), 16);

/** Where a packet has its witness. The rest is each kernel's to lay out. */
export const WITNESS: usize = PACKET_BYTES - 16;

export class Packets {
  @inline static end(count: usize): usize {
    return PACKETS + ((count + 3) >> 2) * PACKET_BYTES;
  }

  /** Where one matrix's lane starts. Add a field's offset to reach its number. */
  @inline static lane(matrix: usize): usize {
    return PACKETS + (matrix >> 2) * PACKET_BYTES + 4 * (matrix & 3);
  }

  /** The first matrix, from this one on, that needs doubles. It is at least `count` if none does. */
  @inline static nextDoubtful(matrix: usize, count: usize): usize {
    for (; matrix < count; matrix = (matrix | 3) + 1) {
      const witness = v128.load(PACKETS + (matrix >> 2) * PACKET_BYTES, WITNESS);
      const difference = f32x4.sub(witness, witness);
      const lanes = i32x4.bitmask(f32x4.ne(difference, difference)) >> i32(matrix & 3);
      if (lanes != 0) return matrix + ctz(lanes);
    }
    return count;
  }

  @inline static sum(a: v128, b: v128, c: v128): v128 {
    return f32x4.add(f32x4.add(a, b), c);
  }

  @inline static storeXyz(at: usize, x: v128, y: v128, z: v128): void {
    v128.store(at, x);
    v128.store(at, y, 16);
    v128.store(at, z, 32);
  }

  @inline static storeColumn(at: usize, x: v128, y: v128, z: v128, w: v128): void {
    Packets.storeXyz(at, x, y, z);
    v128.store(at, w, 48);
  }

  @inline static entry(m: usize, index: usize): f64 {
    return f64(load<f32>(m + 4 * index));
  }
}
