// The meshes on the stage, in their pose and with the colours that they are lit in.

import { mat4 } from '@eyespace/core-as';
import { saturate } from '../common/color.js';
import { inFull } from '../common/material.js';
import { type Maps, sampleTexture, UV_FLOATS } from '../common/texture.js';
import { reverseWinding } from '../common/winding.js';
import type { ModelInput, WriteFormat } from '../formats/model.js';
import { head, type Part } from '../scene/part.js';
import type { Stage } from '../scene/stage.js';
import { inverse } from '../scene/transforms.js';
import { lightingOf, type Terms } from '../scene/vertex-colors.js';

type Look = Omit<ModelInput['parts'][number], 'mesh'> & { uvs?: Float32Array };

type Warn = (text: string) => void;

/** An opened model keeps its file's coordinates. */
export function bake(stage: Stage, format: WriteFormat, warn: Warn): ModelInput {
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
    const { uvs, ...look } = format === 'stl' ? ({} as Look) : lookOf(stage, part, format, warn);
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

function lookOf(stage: Stage, part: Part, format: WriteFormat, warn: Warn): Look {
  const { maps, alphas, alphaCutoff } = part,
    material = part.material ?? (maps && stage.looks[0].material);
  const { opacity, emissive } = inFull(material),
    isSeeThrough = opacity < 1 || alphaCutoff !== undefined;
  const plain: Look = {
    colorSpace: 'srgb',
    alphas,
    alphaCutoff,
    ...(isSeeThrough && { material: { opacity } }),
    doubleSided: part.doubleSided,
  };
  if (!maps) return { ...plain, colors: litColors(stage, part, 'all') };

  const pair = (first: number): Float32Array =>
    new Float32Array(2 * part.vertexCount).map(
      (_, i) => maps.uvs[UV_FLOATS * (i >> 1) + first + (i & 1)],
    );
  const textured = { ...plain, uvs: pair(0), texture: maps.base, alphaTexture: maps.alpha };
  if (format === 'ply') return { ...textured, colors: withTexels(stage, part, maps) };
  if (!maps.glow && !emissive.some(Boolean)) {
    if (litColors(stage, part, 'highlight').some((channel) => channel > 1 / 255))
      warn('highlights on textured parts were left out, since the texture would tint them');
    return { ...textured, colors: litColors(stage, part, 'matte') };
  }
  // An unlit material has no emission, so such a part is saved to be lit again.
  const glowUvs = pair(2),
    isOwn = glowUvs.some((value, i) => value !== textured.uvs[i]);
  const emissiveTexture = maps.glow && { ...maps.glow, uvs: isOwn ? glowUvs : undefined };
  return { ...textured, material, colors: part.colors, unlit: false, emissiveTexture };
}

function litColors({ pipeline, looks, transforms }: Stage, part: Part, terms: Terms): Float32Array {
  const { mesh, vertexCount } = part,
    length = 3 * vertexCount;
  const lit = pipeline.core.lightVertices(
    head(mesh.positions, length),
    head(mesh.normals, length),
    lightingOf(looks[0], part, transforms.modelView, 'front', terms),
  );
  return new Float32Array(length).map((_, i) => saturate(lit[i + Math.floor(i / 3)]));
}

/** For a format with no textures: each vertex takes the colour of its own texels. */
function withTexels(stage: Stage, part: Part, { uvs, base, glow }: Maps): Float32Array {
  const colors = litColors(stage, part, 'matte'),
    highlights = litColors(stage, part, 'highlight'),
    { emissive } = inFull(part.material ?? stage.looks[0].material);
  const [tint, glowing] = [0, 1].map(() => new Float64Array(4).fill(1));
  for (let i = 0, at = 0; i < colors.length; i += 3, at += UV_FLOATS) {
    if (base) sampleTexture(base, uvs[at], uvs[at + 1], tint);
    if (glow) sampleTexture(glow, uvs[at + 2], uvs[at + 3], glowing);
    for (let k = 0; k < 3; k++)
      colors[i + k] = saturate(
        colors[i + k] * tint[k] + highlights[i + k] + emissive[k] * glowing[k],
      );
  }
  return colors;
}
