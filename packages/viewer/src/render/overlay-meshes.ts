// The lines of the wireframe and normals overlays, made from a part when first drawn.

import type { Part } from '../scene/part.js';

/** More normals than this would be fur, so only every so-manieth is drawn. */
const MOST_HAIRS: number = 6000;

export interface Lines {
  version: number;
  /** Indices or vertices in use. */
  count: number;
}

const edges: WeakMap<Part, Lines & { indices: Uint32Array }> = new WeakMap();
const hairs: WeakMap<Part, Lines & { positions: Float32Array; normals: Float32Array }> =
  new WeakMap();

export function edgesOf(part: Part): Lines & { indices: Uint32Array } {
  const { indices } = part.mesh;
  const lines = edges.get(part) ?? {
    version: -1,
    count: 0,
    indices: new Uint32Array(2 * indices.length),
  };
  if (lines.version === part.version) return lines;
  for (let i = 0; i < part.indexCount; i++) {
    lines.indices[2 * i] = indices[i];
    lines.indices[2 * i + 1] = indices[i % 3 === 2 ? i - 2 : i + 1];
  }
  lines.count = 2 * part.indexCount;
  lines.version = part.version;
  edges.set(part, lines);
  return lines;
}

/** Each vertex twice. The shader moves the second along the normal, in eye space. */
export function hairsOf(part: Part): Lines & { positions: Float32Array; normals: Float32Array } {
  const room = 6 * Math.min(MOST_HAIRS, part.mesh.positions.length / 3);
  const lines = hairs.get(part) ?? {
    version: -1,
    count: 0,
    positions: new Float32Array(room),
    normals: new Float32Array(room),
  };
  if (lines.version === part.version) return lines;
  const step = Math.ceil(part.vertexCount / MOST_HAIRS);
  lines.count = 0;
  for (let vertex = 0; vertex < part.vertexCount; vertex += step, lines.count += 2) {
    for (let k = 0; k < 6; k++) {
      lines.positions[3 * lines.count + k] = part.mesh.positions[3 * vertex + (k % 3)];
      lines.normals[3 * lines.count + k] = part.mesh.normals[3 * vertex + (k % 3)];
    }
  }
  lines.version = part.version;
  hairs.set(part, lines);
  return lines;
}
