import type { ShownPart } from '../scene/open-model.js';
import type { PartTexture } from '../scene/part.js';

const FEW_PARTS: number = 16;

/** Every part is a draw call, so many are joined where they look alike and nothing moves them. */
export function joinAlike(parts: ShownPart[]): ShownPart[] {
  if (parts.length <= FEW_PARTS) return parts;
  const imageNumbers = new Map<unknown, number>();
  const describe = (texture: PartTexture | undefined): unknown => {
    if (!texture) return undefined;
    const { bytes, wrapS, wrapT, filter, transparent } = texture;
    if (!imageNumbers.has(bytes)) imageNumbers.set(bytes, imageNumbers.size);
    return [imageNumbers.get(bytes), wrapS, wrapT, filter, transparent];
  };
  const alike = new Map<string, ShownPart[]>();
  parts.forEach((part, i) => {
    const { material, alphaCutoff, doubleSided, unlit, colors, alphas, maps, mesh, binding } = part;
    const key = JSON.stringify([
      binding && i,
      [material, alphaCutoff, doubleSided, unlit],
      [colors, alphas, mesh.indices.length].map(Boolean),
      [maps?.base, maps?.glow, maps?.alpha].map(describe),
    ]);
    if (!alike.get(key)?.push(part)) alike.set(key, [part]);
  });
  return [...alike.values()].map(join);
}

function join(parts: ShownPart[]): ShownPart {
  const [first] = parts;
  if (parts.length === 1) return first;
  const joined = (pick: (part: ShownPart) => Float32Array | undefined): Float32Array => {
    const whole = new Float32Array(parts.reduce((sum, part) => sum + (pick(part)?.length ?? 0), 0));
    let at = 0;
    for (const array of parts.map((part) => pick(part) ?? [])) {
      whole.set(array, at);
      at += array.length;
    }
    return whole;
  };
  const indices = new Uint32Array(parts.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
  let vertex = 0,
    corner = 0;
  for (const { mesh } of parts) {
    for (const index of mesh.indices) indices[corner++] = vertex + index;
    vertex += mesh.positions.length / 3;
  }
  return {
    ...first,
    mesh: {
      positions: joined(({ mesh }) => mesh.positions),
      normals: joined(({ mesh }) => mesh.normals),
      indices,
    },
    colors: first.colors && joined(({ colors }) => colors),
    alphas: first.alphas && joined(({ alphas }) => alphas),
    maps: first.maps && { ...first.maps, uvs: joined(({ maps }) => maps?.uvs) },
  };
}
