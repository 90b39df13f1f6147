// The keys of instances and of points. An instance's sphere is moved by its matrix, and then tested as any other.

import { View } from '../../../../math-ts/src/families/culling/layout';
import { Lanes } from '../../simd/lanes';
import { Quadruples, TAIL_BUFFER, Tail, Triples } from '../../simd/packed';
import { Keys } from '../../sorting/keys';
import { BLOCK_SPHERES, meetFrustum, Packet, Packets, PACKETS } from './packets';

export function instanceKeys(
  view: usize,
  matrices: usize,
  spheres: usize,
  sphereStep: usize,
  keys: usize,
  count: usize,
): void {
  for (let first: usize = 0; first < count; first += BLOCK_SPHERES) {
    const size = min(BLOCK_SPHERES, count - first),
      end = Packets.end(size);
    placeSpheres(matrices + 64 * first, spheres + 4 * sphereStep * first, sphereStep, end);
    meetFrustum(view + 4 * View.Planes, end);
    storeKeys(view, keys + 4 * first, size);
  }
}

export function pointKeys(view: usize, points: usize, keys: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 4, points += 48) {
    const key = Keys.of(
      view + 4 * View.Depth,
      Triples.x(points),
      Triples.y(points),
      Triples.z(points),
    );
    v128.store(i + 4 <= count ? keys + 4 * i : TAIL_BUFFER, key);
  }
  Tail.flush(keys, 4, count);
}

/**
 * The radius grows by the matrix's greatest stretch. Its square is at most the largest row sum of the columns'
 * dot products (Gershgorin). With no shear, that is exactly the longest column's squared length.
 */
function placeSpheres(m: usize, spheres: usize, sphereStep: usize, end: usize): void {
  for (let packet = PACKETS; packet < end; packet += Packet.Bytes) {
    // prettier-ignore
    const xx = Entry.x(m, 0), yx = Entry.x(m, 1), zx = Entry.x(m, 2),
      xy = Entry.y(m, 0), yy = Entry.y(m, 1), zy = Entry.y(m, 2),
      xz = Entry.z(m, 0), yz = Entry.z(m, 1), zz = Entry.z(m, 2);
    const shearXY = Lanes.abs(Lanes.dot(xx, xy, xz, yx, yy, yz)),
      shearYZ = Lanes.abs(Lanes.dot(yx, yy, yz, zx, zy, zz)),
      shearZX = Lanes.abs(Lanes.dot(zx, zy, zz, xx, xy, xz));
    const rowX = f32x4.add(Lanes.dot(xx, xy, xz, xx, xy, xz), f32x4.add(shearXY, shearZX)),
      rowY = f32x4.add(Lanes.dot(yx, yy, yz, yx, yy, yz), f32x4.add(shearXY, shearYZ)),
      rowZ = f32x4.add(Lanes.dot(zx, zy, zz, zx, zy, zz), f32x4.add(shearYZ, shearZX));
    const stretch = f32x4.sqrt(f32x4.pmax(f32x4.pmax(rowX, rowY), rowZ));
    const u = Quadruples.x(spheres),
      v = Quadruples.y(spheres),
      w = Quadruples.z(spheres);
    Packets.store(
      packet,
      Lanes.affine(xx, yx, zx, Entry.x(m, 3), u, v, w),
      Lanes.affine(xy, yy, zy, Entry.y(m, 3), u, v, w),
      Lanes.affine(xz, yz, zz, Entry.z(m, 3), u, v, w),
      f32x4.mul(Quadruples.w(spheres), stretch),
    );
    m += 256;
    spheres += 16 * sphereStep;
  }
}

function storeKeys(view: usize, keys: usize, count: usize): void {
  for (let i: usize = 0, packet = PACKETS; i < count; i += 4, packet += Packet.Bytes) {
    const x = v128.load(packet, Packet.X),
      y = v128.load(packet, Packet.Y),
      z = v128.load(packet, Packet.Z);
    // `Key.Culled` has every bit set.
    const key = v128.or(Keys.of(view + 4 * View.Depth, x, y, z), Packets.isOutside(packet));
    v128.store(i + 4 <= count ? keys + 4 * i : TAIL_BUFFER, key);
  }
  Tail.flush(keys, 4, count);
}

/** One entry of each of four matrices. */
class Entry {
  @inline static x(matrices: usize, column: usize): v128 {
    return Quadruples.x(matrices + 16 * column, 64);
  }

  @inline static y(matrices: usize, column: usize): v128 {
    return Quadruples.y(matrices + 16 * column, 64);
  }

  @inline static z(matrices: usize, column: usize): v128 {
    return Quadruples.z(matrices + 16 * column, 64);
  }
}
