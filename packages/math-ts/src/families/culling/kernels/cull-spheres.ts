// A sphere is outside a plane when n·centre + offset < −radius.

export function cullSpheres(
  planes: Float32Array,
  spheres: Float32Array,
  out: Uint8Array,
  count: number,
): void {
  // prettier-ignore
  const ax = planes[0], ay = planes[1], az = planes[2], aw = planes[3],
    bx = planes[4], by = planes[5], bz = planes[6], bw = planes[7],
    cx = planes[8], cy = planes[9], cz = planes[10], cw = planes[11],
    dx = planes[12], dy = planes[13], dz = planes[14], dw = planes[15],
    ex = planes[16], ey = planes[17], ez = planes[18], ew = planes[19],
    fx = planes[20], fy = planes[21], fz = planes[22], fw = planes[23];
  for (let n = 0, i = 0; n < count; n++, i += 4) {
    const x = spheres[i],
      y = spheres[i + 1],
      z = spheres[i + 2],
      limit = -spheres[i + 3];
    // All six tests, with no early exit: a branch on scattered spheres is mispredicted.
    const outside =
      +(ax * x + ay * y + az * z + aw < limit) |
      +(bx * x + by * y + bz * z + bw < limit) |
      +(cx * x + cy * y + cz * z + cw < limit) |
      +(dx * x + dy * y + dz * z + dw < limit) |
      +(ex * x + ey * y + ez * z + ew < limit) |
      +(fx * x + fy * y + fz * z + fw < limit);
    out[n] = outside ^ 1;
  }
}
