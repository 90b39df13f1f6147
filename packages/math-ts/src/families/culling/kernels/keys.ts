// The keys of instances and of points. An instance's sphere is moved by its matrix, and then tested as in
// cull-spheres.ts.

import { Index } from '../../../data/index-mask.js';
import { greatest } from '../../../runtime/branchless.js';
import { keyOf } from '../../../sorting/key-of.js';
import { View } from '../layout.js';

export function instanceKeys(
  view: Float32Array,
  m: Float32Array,
  spheres: Float32Array,
  sphereStep: number,
  keys: Int32Array,
  count: number,
): void {
  // prettier-ignore
  const ax = view[0], ay = view[1], az = view[2], aw = view[3],
    bx = view[4], by = view[5], bz = view[6], bw = view[7],
    cx = view[8], cy = view[9], cz = view[10], cw = view[11],
    dx = view[12], dy = view[13], dz = view[14], dw = view[15],
    ex = view[16], ey = view[17], ez = view[18], ew = view[19],
    fx = view[20], fy = view[21], fz = view[22], fw = view[23],
    gx = view[View.Depth], gy = view[View.Depth + 1], gz = view[View.Depth + 2], gw = view[View.Depth + 3];
  for (let n = 0; n < count; n++) {
    const i = (16 * n) & Index.Mask,
      s = (sphereStep * n) & Index.Mask;
    // prettier-ignore
    const xx = m[i], yx = m[i + 4], zx = m[i + 8],
      xy = m[i + 1], yy = m[i + 5], zy = m[i + 9],
      xz = m[i + 2], yz = m[i + 6], zz = m[i + 10];
    const u = spheres[s],
      v = spheres[s + 1],
      w = spheres[s + 2];
    const x = xx * u + yx * v + zx * w + m[i + 12],
      y = xy * u + yy * v + zy * w + m[i + 13],
      z = xz * u + yz * v + zz * w + m[i + 14];
    // The square of the matrix's greatest stretch is at most the largest row sum of its columns' dot
    // products (Gershgorin). With no shear, that is exactly the longest column's squared length.
    const shearXY = Math.abs(xx * yx + xy * yy + xz * yz),
      shearYZ = Math.abs(yx * zx + yy * zy + yz * zz),
      shearZX = Math.abs(zx * xx + zy * xy + zz * xz);
    const rowX = xx * xx + xy * xy + xz * xz + shearXY + shearZX,
      rowY = yx * yx + yy * yy + yz * yz + shearXY + shearYZ,
      rowZ = zx * zx + zy * zy + zz * zz + shearYZ + shearZX;
    const limit = -spheres[s + 3] * Math.sqrt(greatest(greatest(rowX, rowY), rowZ));
    const outside =
      +(ax * x + ay * y + az * z + aw < limit) |
      +(bx * x + by * y + bz * z + bw < limit) |
      +(cx * x + cy * y + cz * z + cw < limit) |
      +(dx * x + dy * y + dz * z + dw < limit) |
      +(ex * x + ey * y + ez * z + ew < limit) |
      +(fx * x + fy * y + fz * z + fw < limit);
    // `Key.Culled` has every bit set.
    keys[n] = keyOf(gx * x + gy * y + gz * z + gw) | (0 - outside);
  }
}

export function pointKeys(
  view: Float32Array,
  points: Float32Array,
  keys: Int32Array,
  count: number,
): void {
  const a = view[View.Depth],
    b = view[View.Depth + 1],
    c = view[View.Depth + 2],
    d = view[View.Depth + 3];
  for (let n = 0; n < count; n++) {
    const i = (3 * n) & Index.Mask;
    keys[n] = keyOf(a * points[i] + b * points[i + 1] + c * points[i + 2] + d);
  }
}
