// Rays against a four-wide tree, nearest box first. Triangles are tested as by Woop, Benthin and Wald
// (2013): in a frame where the ray is the z axis, two triangles compute the same number for the edge
// that they share, so no ray slips between them.

import { BvhLeaf, BvhNode, BvhStack } from '../layout.js';

/** Boxes are widened by this share of the largest coordinate in play, which is more than all rounding. */
const PADDING: number = 2 ** -21;

const links: Int32Array = /* @__PURE__ */ new Int32Array(BvhStack.Size);
const entries: Float64Array = /* @__PURE__ */ new Float64Array(BvhStack.Size);

// prettier-ignore
export function castRays(
  words: Int32Array, origins: Float32Array, directions: Float32Array,
  near: Float32Array, nearStep: number, far: Float32Array, farStep: number, count: number,
  found: Float32Array | Uint8Array, triangles?: Int32Array, barycentrics?: Float32Array,
): void {
  const tree = new Float32Array(words.buffer);
  for (let ray = 0, i = 0; ray < count; ray++, i += 3) {
    // x, y and z are the ray's own axes from here on: z is the one that it runs most along.
    const largest = Math.max(Math.abs(directions[i]), Math.abs(directions[i + 1]), Math.abs(directions[i + 2]));
    const kz = Math.abs(directions[i]) === largest ? 0 : Math.abs(directions[i + 1]) === largest ? 1 : 2;
    const kx = (kz + 1) % 3, ky = (kz + 2) % 3;
    const ox = origins[i + kx], oy = origins[i + ky], oz = origins[i + kz];
    const ix = 1 / directions[i + kx], iy = 1 / directions[i + ky], iz = 1 / directions[i + kz];
    const sx = directions[i + kx] * iz, sy = directions[i + ky] * iz;
    const pad = PADDING * (tree[BvhNode.Reach] + Math.abs(ox) + Math.abs(oy) + Math.abs(oz));
    const px = ix < 0 ? -pad : pad, py = iy < 0 ? -pad : pad, pz = iz < 0 ? -pad : pad;
    // Where in a node the planes are that the ray enters and leaves by.
    const inX = 4 * kx + (ix < 0 ? 12 : 0), inY = 4 * ky + (iy < 0 ? 12 : 0), inZ = 4 * kz + (iz < 0 ? 12 : 0);
    const outX = 8 * kx + 12 - inX, outY = 8 * ky + 12 - inY, outZ = 8 * kz + 12 - inZ;
    const start = near[ray * nearStep];
    let end = far[ray * farStep], hit = -1, hitV = 0, hitW = 0;

    links[0] = 0;
    entries[0] = start;
    for (let top = pad + largest < Infinity && largest > 0 ? 1 : 0; top > 0; ) {
      const link = links[--top], bottom = top;
      if (!(entries[top] < end)) continue;
      for (let at = link; link >= 0 && at < link + 4; at++) {
        // Comparisons as numbers, since branches on them could not be predicted. NaN passes, as it must.
        const x0 = (tree[at + inX] - ox - px) * ix, x1 = (tree[at + outX] - ox + px) * ix;
        const y0 = (tree[at + inY] - oy - py) * iy, y1 = (tree[at + outY] - oy + py) * iy;
        const z0 = (tree[at + inZ] - oz - pz) * iz, z1 = (tree[at + outZ] - oz + pz) * iz;
        if (+(x0 > y1) | +(x0 > z1) | +(y0 > x1) | +(y0 > z1) | +(z0 > x1) | +(z0 > y1) | +(z0 > end) | +(z1 < start)) continue;
        let entry = z0;
        if (x0 > entry) entry = x0;
        if (y0 > entry) entry = y0;
        let place = top++;
        for (; place > bottom && entries[place - 1] < entry; place--) {
          links[place] = links[place - 1];
          entries[place] = entries[place - 1];
        }
        links[place] = words[at + BvhNode.Children];
        entries[place] = entry;
      }
      for (let at = ~link; link < 0 && at < ~link + 4; at++) {
        const x = at + 12 * kx, y = at + 12 * ky, z = at + 12 * kz;
        const az = tree[z] - oz, bz = tree[z + 4] - oz, cz = tree[z + 8] - oz;
        const ax = tree[x] - ox - sx * az, bx = tree[x + 4] - ox - sx * bz, cx = tree[x + 8] - ox - sx * cz;
        const ay = tree[y] - oy - sy * az, by = tree[y + 4] - oy - sy * bz, cy = tree[y + 8] - oy - sy * cz;
        const u = cx * by - cy * bx, v = ax * cy - ay * cx, w = bx * ay - by * ax;
        if ((+(u < 0) | +(v < 0) | +(w < 0)) & (+(u > 0) | +(v > 0) | +(w > 0))) continue;
        const sum = u + v + w, t = Math.fround((az + (v * (bz - az) + w * (cz - az)) / sum) * iz);
        if (!(t >= start && t < end)) continue;
        end = t;
        hit = words[at + BvhLeaf.Triangles];
        hitV = v / sum;
        hitW = w / sum;
        if (!triangles) top = 0;
      }
    }
    if (triangles && barycentrics) {
      found[ray] = hit < 0 ? Infinity : end;
      triangles[ray] = hit;
      barycentrics[2 * ray] = hitV;
      barycentrics[2 * ray + 1] = hitW;
    } else found[ray] = hit < 0 ? 0 : 1;
  }
}
