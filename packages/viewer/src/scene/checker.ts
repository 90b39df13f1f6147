// The texture that the built-in shapes can wear, and where it lies on each.

import { type Maps, UV_FLOATS } from '../common/texture.js';
import type { PartTexture } from './part.js';

const LIGHT: number = 255;
const DARK: number = 70;
/** The same four texels, for a mesh that is saved. */
const PNG: string =
  'iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAAAAABX3VL4AAAADklEQVR42mP+f5zB7T8ACboDD0U/CEcAAAAASUVORK5CYII=';

const CHECKER: PartTexture = {
  bytes: Uint8Array.from(atob(PNG), (letter) => letter.charCodeAt(0)),
  mimeType: 'image/png',
  name: 'checker',
  filter: 'nearest',
  texels: {
    width: 2,
    height: 2,
    pixels: Uint8Array.from([LIGHT, DARK, DARK, LIGHT].flatMap((grey) => [grey, grey, grey, 255])),
    isOpaque: true,
  },
};

/** A vertex's place, counted in squares. */
export type SquareOf = (vertex: number) => readonly [across: number, along: number];

export function checkered(vertexCount: number, squareOf: SquareOf): Maps<PartTexture> {
  const uvs = new Float32Array(UV_FLOATS * vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const [across, along] = squareOf(vertex);
    uvs[UV_FLOATS * vertex] = across / 2;
    uvs[UV_FLOATS * vertex + 1] = along / 2;
  }
  return { uvs, base: CHECKER };
}

const PATCH_SQUARES: number = 4;

/** After `levels` of subdivision, each four vertices are a small patch, whose number's digits in base 4 say where it lay. */
export function onPatches(uvs: Float32Array, levels: number): SquareOf {
  const scale = PATCH_SQUARES / 2 ** levels;
  return (vertex) => {
    let u = uvs[2 * vertex],
      v = uvs[2 * vertex + 1];
    for (let level = 0, child = vertex >> 2; level < levels; level++, child >>= 2) {
      u += (child & 1) << level;
      v += ((child >> 1) & 1) << level;
    }
    return [scale * u, scale * v];
  };
}

/** Longitude runs out and back again, so that there is no seam. */
export function onSphere(positions: Float32Array): SquareOf {
  return (vertex) => {
    const [x, y, z] = positions.subarray(3 * vertex, 3 * vertex + 3);
    return [
      (8 * Math.atan2(Math.abs(z), x)) / Math.PI + 0.5,
      (8 * Math.atan2(Math.hypot(x, z), y)) / Math.PI,
    ];
  };
}

/** For faces that each lie across an axis. */
export function onFaces(
  positions: Float32Array,
  normals: Float32Array,
  squaresPerUnit: number,
): SquareOf {
  return (vertex) => {
    const [across, along] = [0, 1, 2]
      .filter((axis) => Math.abs(normals[3 * vertex + axis]) < 0.5)
      .map((axis) => squaresPerUnit * positions[3 * vertex + axis]);
    return [across, along];
  };
}
