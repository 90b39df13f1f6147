// Linear blend skinning: a vertex goes through the weighted sum of its joints' matrices.

import { Index } from '../../../data/index-mask.js';

export type JointArray = Uint8Array | Uint16Array | Uint32Array;

export function skinVertices(
  positions: Float32Array,
  normals: Float32Array | undefined,
  joints: JointArray,
  _bytesPerJoint: number,
  weights: Float32Array,
  count: number,
  m: Float32Array,
  jointCount: number,
  outPositions: Float32Array,
  outNormals: Float32Array | undefined,
): boolean {
  for (let i = 0; i < 4 * count; i++) if (joints[i] >= jointCount && weights[i] !== 0) return false;
  for (let n = 0; n < count; n++) {
    // prettier-ignore
    let xx = 0, yx = 0, zx = 0, wx = 0,
      xy = 0, yy = 0, zy = 0, wy = 0,
      xz = 0, yz = 0, zz = 0, wz = 0;
    for (let i = (4 * n) & Index.Mask, end = i + 4; i < end; i++) {
      const weight = weights[i];
      if (weight === 0) continue;
      const j = (joints[i] << 4) & Index.Mask;
      xx += weight * m[j];
      xy += weight * m[j + 1];
      xz += weight * m[j + 2];
      yx += weight * m[j + 4];
      yy += weight * m[j + 5];
      yz += weight * m[j + 6];
      zx += weight * m[j + 8];
      zy += weight * m[j + 9];
      zz += weight * m[j + 10];
      wx += weight * m[j + 12];
      wy += weight * m[j + 13];
      wz += weight * m[j + 14];
    }

    const v = (3 * n) & Index.Mask,
      px = positions[v],
      py = positions[v + 1],
      pz = positions[v + 2];
    outPositions[v] = xx * px + yx * py + zx * pz + wx;
    outPositions[v + 1] = xy * px + yy * py + zy * pz + wy;
    outPositions[v + 2] = xz * px + yz * py + zz * pz + wz;
    if (normals === undefined || outNormals === undefined) continue;

    const nx = normals[v],
      ny = normals[v + 1],
      nz = normals[v + 2];
    const x = xx * nx + yx * ny + zx * nz,
      y = xy * nx + yy * ny + zy * nz,
      z = xz * nx + yz * ny + zz * nz;
    const length = Math.sqrt(x * x + y * y + z * z),
      scale = length === 0 ? 0 : 1 / length;
    outNormals[v] = x * scale;
    outNormals[v + 1] = y * scale;
    outNormals[v + 2] = z * scale;
  }
  return true;
}
