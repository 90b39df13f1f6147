// The meshes on the stage, in their pose and with the colours that they are lit in.

import { mat4 } from '@eyespace/core-as';
import { saturate } from '../common/color.js';
import { inFull } from '../common/material.js';
import { sampleTexture, UV_FLOATS } from '../common/texture.js';
import { reverseWinding } from '../common/winding.js';
import type { ModelInput, WriteFormat } from '../formats/model.js';
import { head, type Part } from '../scene/part.js';
import type { Stage } from '../scene/stage.js';
import { inverse } from '../scene/transforms.js';
import { lightingOf } from '../scene/vertex-colors.js';

type Look = Omit<ModelInput['parts'][number], 'mesh'> & { uvs?: Float32Array };

/** An opened model keeps its file's coordinates. */
export function bake(stage: Stage, format: WriteFormat): ModelInput {
  const { pipeline, transforms, state, opened } = stage,
    { core } = pipeline;
  const isMoved =
    !opened || opened.placement(state.model.up).some((entry, i) => entry !== transforms.model[i]);
  const matrix = opened
    ? mat4.multiply(inverse(opened.placement(state.model.up)), transforms.model, [])
    : transforms.model;
  const parts = pipeline.meshes().map((part) => {
    const positions = head(part.mesh.positions, 3 * part.vertexCount),
      normals = head(part.mesh.normals, 3 * part.vertexCount);
    const indices = part.mesh.indices.slice(0, part.indexCount);
    if (transforms.isMirrored) reverseWinding(indices);
    const { uvs, ...look } = format === 'stl' ? ({} as Look) : lookOf(stage, part, format);
    return {
      mesh: {
        positions: isMoved ? core.transformPoints(matrix, positions) : positions.slice(),
        normals: isMoved ? core.transformNormals(matrix, normals) : normals.slice(),
        indices,
        uvs,
      },
      ...look,
    };
  });
  return { parts, origin: opened?.model.origin, animations: stage.subject?.model.animations };
}

function lookOf(stage: Stage, part: Part, format: WriteFormat): Look {
  const { maps, alphas, alphaCutoff, material } = part;
  const { opacity } = inFull(material),
    isSeeThrough = opacity < 1 || alphaCutoff !== undefined;
  const plain: Look = {
    colorSpace: 'srgb',
    alphas,
    alphaCutoff,
    ...(isSeeThrough && { material: { opacity } }),
    ...(format === 'glb' && { doubleSided: part.doubleSided }),
  };
  if (!maps) return { ...plain, colors: litColors(stage, part) };

  const pair = (first: number): Float32Array =>
    new Float32Array(2 * part.vertexCount).map(
      (_, i) => maps.uvs[UV_FLOATS * (i >> 1) + first + (i & 1)],
    );
  const textured = { ...plain, uvs: pair(0), texture: maps.base, alphaTexture: maps.alpha };
  if (format === 'ply') return { ...textured, colors: withTexels(litColors(stage, part), part) };
  if (!maps.glow) return { ...textured, colors: litColors(stage, part) };
  // An unlit material has no emissive texture, so such a part is saved to be lit again.
  const glowUvs = pair(2),
    isOwn = glowUvs.some((value, i) => value !== textured.uvs[i]);
  const emissiveTexture = { ...maps.glow, uvs: isOwn ? glowUvs : undefined };
  return { ...textured, material, colors: part.colors, unlit: false, emissiveTexture };
}

/** Emission that a texture scales is left out, or the whole surface would glow. */
function litColors({ pipeline, looks, transforms }: Stage, part: Part): Float32Array {
  const { mesh, vertexCount, maps } = part,
    length = 3 * vertexCount;
  const lit = pipeline.core.lightVertices(
    head(mesh.positions, length),
    head(mesh.normals, length),
    lightingOf(looks[0], part, transforms.modelView, 'front', maps?.glow ? 'matte' : 'all'),
  );
  return new Float32Array(length).map((_, i) => saturate(lit[i + Math.floor(i / 3)]));
}

/** For a format with no textures: each vertex takes the colour of its own texel. */
function withTexels(colors: Float32Array, { maps }: Part): Float32Array {
  const texel = new Float64Array(4);
  for (let i = 0, at = 0; maps?.base && i < colors.length; i += 3, at += UV_FLOATS) {
    sampleTexture(maps.base, maps.uvs[at], maps.uvs[at + 1], texel);
    for (let k = 0; k < 3; k++) colors[i + k] *= texel[k];
  }
  return colors;
}
