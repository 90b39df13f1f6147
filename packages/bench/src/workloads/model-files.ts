// The same hills as a file in each format, written as common tools write them.

import { vec3 } from '@eyespace/core-as';
import { gridTriangles } from '../job/inputs.js';

export interface Hills {
  positions: Float32Array;
  indices: Uint32Array;
}

/** A smooth height field of `count` triangles, as a scanner might give. */
export function hills(count: number): Hills {
  const cells = Math.ceil(count / 2),
    columns = Math.ceil(Math.sqrt(cells)),
    side = columns + 1;
  const positions = new Float32Array(3 * side * (Math.ceil(cells / columns) + 1));
  for (let i = 0; i < positions.length / 3; i++) {
    const x = 0.0137 * (i % side),
      y = 0.0137 * Math.floor(i / side);
    positions.set([x, y, Math.sin(3 * x) * Math.cos(2 * y)], 3 * i);
  }
  return { positions, indices: gridTriangles(count, columns) };
}

/** The header, a line for each vertex, and a line for each face. It never is one string, which has a limit. */
function textFile(
  header: string,
  { positions, indices }: Hills,
  vertex: string,
  face: string,
  base: number,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(header.length + 13 * positions.length + 10 * indices.length),
    encoder = new TextEncoder();
  let at = 0;
  const add = (text: string): number =>
    (at += encoder.encodeInto(text, bytes.subarray(at, at + text.length)).written);
  add(header);
  for (let i = 0; i < positions.length; i += 3)
    add(
      `${vertex}${positions[i].toFixed(6)} ${positions[i + 1].toFixed(6)} ${positions[i + 2].toFixed(6)}\n`,
    );
  for (let i = 0; i < indices.length; i += 3)
    add(`${face}${indices[i] + base} ${indices[i + 1] + base} ${indices[i + 2] + base}\n`);
  return bytes.slice(0, at);
}

function plyHeader(format: string, { positions, indices }: Hills): string {
  const coordinates = [...'xyz'].map((axis) => `property float ${axis}\n`).join('');
  return `ply\nformat ${format} 1.0\nelement vertex ${positions.length / 3}\n${coordinates}element face ${indices.length / 3}\nproperty list uchar int vertex_indices\nend_header\n`;
}

export const objFile = (mesh: Hills): Uint8Array<ArrayBuffer> =>
  textFile('o hills\n', mesh, 'v ', 'f ', 1);

export const textPlyFile = (mesh: Hills): Uint8Array<ArrayBuffer> =>
  textFile(plyHeader('ascii', mesh), mesh, '', '3 ', 0);

export function binaryPlyFile(mesh: Hills): Uint8Array<ArrayBuffer> {
  const { positions, indices } = mesh,
    header = plyHeader('binary_little_endian', mesh);
  const bytes = new Uint8Array(header.length + positions.byteLength + (13 * indices.length) / 3),
    view = new DataView(bytes.buffer);
  let at = new TextEncoder().encodeInto(header, bytes).written;
  for (let i = 0; i < positions.length; i++, at += 4) view.setFloat32(at, positions[i], true);
  for (let i = 0; i < indices.length; i++, at += 4) {
    if (i % 3 === 0) bytes[at++] = 3;
    view.setInt32(at, indices[i], true);
  }
  return bytes;
}

export function stlFile({ positions, indices }: Hills): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(84 + (50 * indices.length) / 3)),
    normal = [0, 0, 0],
    edge = [0, 0, 0];
  view.setUint32(80, indices.length / 3, true);
  for (let i = 0, at = 84; i < indices.length; i += 3, at += 2) {
    const [a, b, c] = [0, 1, 2].map((k) =>
      positions.subarray(3 * indices[i + k], 3 * indices[i + k] + 3),
    );
    vec3.normalize(
      vec3.cross(vec3.subtract(b, a, normal), vec3.subtract(c, a, edge), normal),
      normal,
    );
    for (const triple of [normal, a, b, c])
      for (let k = 0; k < 3; k++, at += 4) view.setFloat32(at, triple[k], true);
  }
  return new Uint8Array(view.buffer);
}
