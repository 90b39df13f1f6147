import { inFull } from '../../common/material.js';
import { saturate } from '../../common/color.js';
import { type Output, type Scene, total } from './scene.js';

const FACE_BYTES: number = 13;

export function writePly({ name, parts, origin }: Scene): Output[] {
  const vertexCount = total(parts, 'positions'),
    faceCount = total(parts, 'indices');
  const isFar = origin.some(Boolean),
    hasColors = parts.some(({ colors, material }) => colors ?? material);
  const hasAlphas = parts.some(({ alphas, material }) => alphas ?? inFull(material).opacity < 1);
  const declare = (type: string, names: string): string[] =>
    names.split(' ').map((each) => `property ${type} ${each}`);
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    'comment From Eyespace',
    `element vertex ${vertexCount}`,
    ...declare(isFar ? 'double' : 'float', 'x y z'),
    ...declare('float', 'nx ny nz'),
    ...(hasColors ? declare('uchar', 'red green blue') : []),
    ...(hasAlphas ? declare('uchar', 'alpha') : []),
    ...(faceCount > 0
      ? [`element face ${faceCount}`, 'property list uchar int vertex_indices']
      : []),
    'end_header\n',
  ].join('\n');
  const vertexBytes = (isFar ? 36 : 24) + (hasColors ? 3 : 0) + (hasAlphas ? 1 : 0);
  const bytes = new Uint8Array(header.length + vertexBytes * vertexCount + FACE_BYTES * faceCount);
  const view = new DataView(bytes.buffer);
  let at = new TextEncoder().encodeInto(header, bytes).written;

  for (const {
    mesh: { positions, normals },
    colors,
    alphas,
    material,
  } of parts) {
    const { diffuse: plain, opacity } = inFull(material);
    for (let i = 0; i < positions.length; i += 3) {
      for (let k = 0; k < 3; k++, at += isFar ? 8 : 4) {
        if (isFar) view.setFloat64(at, positions[i + k] + origin[k], true);
        else view.setFloat32(at, positions[i + k], true);
      }
      for (let k = 0; k < 3; k++, at += 4) view.setFloat32(at, normals[i + k], true);
      for (let k = 0; hasColors && k < 3; k++)
        bytes[at++] = Math.round(255 * saturate(colors ? colors[i + k] : plain[k]));
      if (hasAlphas) bytes[at++] = Math.round(255 * saturate(opacity * (alphas?.[i / 3] ?? 1)));
    }
  }
  let first = 0;
  for (const { positions, indices } of parts.map(({ mesh }) => mesh)) {
    for (let i = 0; i < indices.length; i += 3, at += FACE_BYTES) {
      bytes[at] = 3;
      for (let k = 0; k < 3; k++) view.setInt32(at + 1 + 4 * k, first + indices[i + k], true);
    }
    first += positions.length / 3;
  }
  return [{ name: `${name}.ply`, bytes }];
}
