// A model as the viewer draws it best.

import type { Color } from '@eyespace/core-as';
import { rgb, toDisplay } from '../common/color.js';
import type { Model, ModelPart } from '../formats/model.js';

export function forDisplay(model: Model): Model {
  const parts = model.format === 'gltf' ? model.parts.map(withDisplayColors) : model.parts;
  // Every part is a draw call, so many are joined where they look alike.
  if (parts.length <= 16) return { ...model, parts };
  const alike = new Map<string, ModelPart[]>();
  for (const part of parts) {
    const key = JSON.stringify([
      part.material,
      part.colors !== undefined,
      part.mesh.indices.length > 0,
    ]);
    if (!alike.get(key)?.push(part)) alike.set(key, [part]);
  }
  return { ...model, parts: [...alike.values()].map(join) };
}

function withDisplayColors({ colors, material, ...part }: ModelPart): ModelPart {
  const convert = (color: Color = 0): number[] => rgb(color).map(toDisplay);
  return {
    ...part,
    colors: colors?.map(toDisplay),
    material: material && {
      ...material,
      ambient: convert(material.ambient),
      diffuse: convert(material.diffuse),
      emissive: convert(material.emissive),
    },
  };
}

function join(parts: ModelPart[]): ModelPart {
  if (parts.length === 1) return parts[0];
  const length = (array: 'positions' | 'indices'): number =>
    parts.reduce((sum, { mesh }) => sum + mesh[array].length, 0);
  const floats = (): Float32Array => new Float32Array(length('positions'));
  const mesh = {
    positions: floats(),
    normals: floats(),
    indices: new Uint32Array(length('indices')),
  };
  const colors = parts[0].colors && floats();
  let at = 0,
    corner = 0;
  for (const part of parts) {
    mesh.positions.set(part.mesh.positions, at);
    mesh.normals.set(part.mesh.normals, at);
    colors?.set(part.colors ?? [], at);
    for (const index of part.mesh.indices) mesh.indices[corner++] = index + at / 3;
    at += part.mesh.positions.length;
  }
  return { ...parts[0], mesh, colors };
}
