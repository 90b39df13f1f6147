// colour = emissive + ka·ambient + Σ f·(kd·Id·max(n·l, 0) + ks·Is·s)
//
// s is (n·h)^shininess for Blinn and (r·v)^shininess for Phong, and 0 where n·l ≤ 0. f is the light's
// attenuation and spot factor. A block of vertices is taken to eye space, each light adds its share,
// and the sums are then combined with the material.

import { LightField, LightingField } from '../../../../math-ts/src/families/lighting/layout';
import { addLight } from './light-passes';
import { BLOCK_PACKETS, VertexPacket, PACKET_BYTES, PACKETS } from './light-records';
import { Lanes, ONE } from '../../simd/lanes';
import { TAIL_BUFFER, Tail, Transpose, Triples } from '../../simd/packed';

/** `colors` is 0 if the material's own ambient and diffuse apply. */
export function lightVertices(
  lighting: usize,
  positions: usize,
  normals: usize,
  colors: usize,
  out: usize,
  count: usize,
): void {
  const lights = lighting + 4 * LightingField.Size;
  const lightsEnd =
    lights + 4 * LightField.Size * usize(load<f32>(lighting, 4 * LightingField.LightCount));
  const end = out + 16 * count;
  for (let first: usize = 0; first < count; first += 4 * BLOCK_PACKETS) {
    const packetsEnd = PACKETS + PACKET_BYTES * min(BLOCK_PACKETS, (count - first + 3) >> 2);
    placePoints(lighting + 4 * LightingField.ModelView, positions + 12 * first, packetsEnd);
    turnNormals(lighting + 4 * LightingField.NormalMatrix, normals + 12 * first, packetsEnd);
    aimAtViewer(load<f32>(lighting, 4 * LightingField.IsLocalViewer) != 0, packetsEnd);
    for (let light = lights; light < lightsEnd; light += 4 * LightField.Size)
      addLight(lighting, light, packetsEnd);
    writeColors(lighting, colors == 0 ? 0 : colors + 12 * first, packetsEnd, out + 16 * first, end);
  }
  Tail.flush(out, 16, count);
}

function placePoints(m: usize, positions: usize, packetsEnd: usize): void {
  // prettier-ignore
  const m0 = Lanes.splat(m, 0), m1 = Lanes.splat(m, 1), m2 = Lanes.splat(m, 2),
    m4 = Lanes.splat(m, 4), m5 = Lanes.splat(m, 5), m6 = Lanes.splat(m, 6),
    m8 = Lanes.splat(m, 8), m9 = Lanes.splat(m, 9), m10 = Lanes.splat(m, 10),
    m12 = Lanes.splat(m, 12), m13 = Lanes.splat(m, 13), m14 = Lanes.splat(m, 14);
  for (let at = PACKETS; at < packetsEnd; at += PACKET_BYTES, positions += 48) {
    const packet = VertexPacket.at(at);
    const x = Triples.x(positions),
      y = Triples.y(positions),
      z = Triples.z(positions);
    packet.px = Lanes.affine(m0, m4, m8, m12, x, y, z);
    packet.py = Lanes.affine(m1, m5, m9, m13, x, y, z);
    packet.pz = Lanes.affine(m2, m6, m10, m14, x, y, z);
  }
}

function turnNormals(m: usize, normals: usize, packetsEnd: usize): void {
  // prettier-ignore
  const m0 = Lanes.splat(m, 0), m1 = Lanes.splat(m, 1), m2 = Lanes.splat(m, 2),
    m3 = Lanes.splat(m, 3), m4 = Lanes.splat(m, 4), m5 = Lanes.splat(m, 5),
    m6 = Lanes.splat(m, 6), m7 = Lanes.splat(m, 7), m8 = Lanes.splat(m, 8);
  for (let at = PACKETS; at < packetsEnd; at += PACKET_BYTES, normals += 48) {
    const packet = VertexPacket.at(at);
    const a = Triples.x(normals),
      b = Triples.y(normals),
      c = Triples.z(normals);
    const x = Lanes.dot(m0, m3, m6, a, b, c),
      y = Lanes.dot(m1, m4, m7, a, b, c),
      z = Lanes.dot(m2, m5, m8, a, b, c);
    const k = Lanes.inverseLength(x, y, z);
    packet.nx = f32x4.mul(x, k);
    packet.ny = f32x4.mul(y, k);
    packet.nz = f32x4.mul(z, k);
  }
}

/** Finds v, and clears the sums. */
function aimAtViewer(isLocal: bool, packetsEnd: usize): void {
  const zero = Lanes.zero();
  for (let at = PACKETS; at < packetsEnd; at += PACKET_BYTES) {
    const packet = VertexPacket.at(at);
    let x = zero,
      y = zero,
      z = Lanes.splat(ONE);
    if (isLocal) {
      const px = packet.px,
        py = packet.py,
        pz = packet.pz;
      const k = f32x4.sub(zero, Lanes.inverseLength(px, py, pz));
      x = f32x4.mul(px, k);
      y = f32x4.mul(py, k);
      z = f32x4.mul(pz, k);
    }
    packet.vx = x;
    packet.vy = y;
    packet.vz = z;
    packet.nv = Lanes.dot(packet.nx, packet.ny, packet.nz, x, y, z);
    packet.diffuseR = packet.diffuseG = packet.diffuseB = zero;
    packet.specularR = packet.specularG = packet.specularB = zero;
  }
}

class Channel {
  /** emissive + ka·ambient for red, green or blue. */
  @inline static unlit(lighting: usize, k: i32, ka: v128): v128 {
    const ambient = Lanes.splat(lighting, LightingField.AmbientLight + k);
    return Lanes.mulAdd(ka, ambient, Lanes.splat(lighting, LightingField.Emissive + k));
  }

  @inline static lit(unlit: v128, kd: v128, diffuse: v128, specular: v128): v128 {
    return f32x4.add(Lanes.mulAdd(kd, diffuse, unlit), specular);
  }
}

function writeColors(
  lighting: usize,
  colors: usize,
  packetsEnd: usize,
  out: usize,
  end: usize,
): void {
  let r = Lanes.splat(lighting, LightingField.MaterialDiffuse);
  let g = Lanes.splat(lighting, LightingField.MaterialDiffuse + 1);
  let b = Lanes.splat(lighting, LightingField.MaterialDiffuse + 2);
  let unlitR = Channel.unlit(lighting, 0, Lanes.splat(lighting, LightingField.MaterialAmbient));
  let unlitG = Channel.unlit(lighting, 1, Lanes.splat(lighting, LightingField.MaterialAmbient + 1));
  let unlitB = Channel.unlit(lighting, 2, Lanes.splat(lighting, LightingField.MaterialAmbient + 2));
  const alpha = Lanes.splat(lighting, LightingField.Opacity);
  for (let at = PACKETS; at < packetsEnd; at += PACKET_BYTES, out += 64) {
    const packet = VertexPacket.at(at);
    if (colors != 0) {
      r = Triples.x(colors);
      g = Triples.y(colors);
      b = Triples.z(colors);
      unlitR = Channel.unlit(lighting, 0, r);
      unlitG = Channel.unlit(lighting, 1, g);
      unlitB = Channel.unlit(lighting, 2, b);
      colors += 48;
    }
    const red = Channel.lit(unlitR, r, packet.diffuseR, packet.specularR);
    const green = Channel.lit(unlitG, g, packet.diffuseG, packet.specularG);
    const blue = Channel.lit(unlitB, b, packet.diffuseB, packet.specularB);
    Transpose.store(out + 64 <= end ? out : TAIL_BUFFER, 16, red, green, blue, alpha);
  }
}
