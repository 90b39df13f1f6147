// The viewer's own scene, camera, lights and materials, as the path tracer takes them.

import { type Core, vec3 } from '@eyespace/core-as';
import { inFull } from '../common/material.js';
import { hasHoles, type Texture, UV_FLOATS } from '../common/texture.js';
import { allAmbient, type Look, materialOf } from '../scene/lighting.js';
import { reverseWinding } from '../common/winding.js';
import { head, type Part } from '../scene/part.js';
import type { Stage } from '../scene/stage.js';
import { inverse, type Transforms } from '../scene/transforms.js';
import type { Geometry, Setting, Surface } from './scene.js';

export function geometryOf(
  core: Core,
  parts: readonly Part[],
  { model, isMirrored }: Transforms,
): Geometry {
  const vertexCount = parts.reduce((sum, part) => sum + part.vertexCount, 0),
    indexCount = parts.reduce((sum, part) => sum + part.indexCount, 0);
  const geometry: Geometry = {
    positions: new Float32Array(3 * vertexCount),
    normals: new Float32Array(3 * vertexCount),
    colors: new Float32Array(parts.some(({ colors }) => colors) ? 3 * vertexCount : 0),
    indices: new Uint32Array(indexCount),
    parts: new Uint32Array(indexCount / 3),
    alphas: parts.some(({ alphas }) => alphas) ? new Float32Array(vertexCount).fill(1) : undefined,
    uvs: parts.some(({ maps }) => maps) ? new Float32Array(UV_FLOATS * vertexCount) : undefined,
    maps: parts.map(
      ({ maps }) =>
        maps && { base: bare(maps.base), glow: bare(maps.glow), alpha: bare(maps.alpha) },
    ),
  };
  let vertex = 0,
    corner = 0;
  parts.forEach(({ mesh, colors, alphas, maps, ...used }, number) => {
    const length = 3 * used.vertexCount,
      place = (array: Float32Array): Float32Array =>
        array.subarray(3 * vertex, 3 * vertex + length);
    core.transformPoints(model, head(mesh.positions, length), place(geometry.positions));
    core.transformNormals(model, head(mesh.normals, length), place(geometry.normals));
    if (colors) place(geometry.colors).set(head(colors, length));
    if (alphas) geometry.alphas?.set(alphas, vertex);
    if (maps) geometry.uvs?.set(maps.uvs, UV_FLOATS * vertex);
    geometry.parts.fill(number, corner / 3, (corner + used.indexCount) / 3);
    for (let i = 0; i < used.indexCount; i++) geometry.indices[corner++] = vertex + mesh.indices[i];
    vertex += used.vertexCount;
  });
  if (isMirrored) reverseWinding(geometry.indices);
  return geometry;
}

/** Without its bitmap and its file, which a worker has no use for. */
function bare(texture: Texture | undefined): Texture | undefined {
  if (!texture) return undefined;
  const { texels, wrapS, wrapT, filter, transparent } = texture;
  return { texels, wrapS, wrapT, filter, transparent };
}

export function settingOf(
  { transforms, screen, state }: Stage,
  parts: readonly Part[],
  look: Look,
): Setting {
  const toWorld = inverse(transforms.view);
  return {
    surfaces: parts.map((part) => [surfaceOf(look, part, 'front'), surfaceOf(look, part, 'back')]),
    lamps: look.lights.map(
      ({ type, position, direction, attenuation, cutoff, exponent, diffuse, specular }) => ({
        type,
        position: vec3.transformMat4<number[]>(position, toWorld, []),
        direction: vec3.transformDirection<number[]>(direction, toWorld, []),
        attenuation: Array.from(attenuation),
        cutoff,
        exponent,
        diffuse,
        specular,
      }),
    ),
    sky: allAmbient(look),
    background: Array.from(screen.palette.background),
    isCulled: state.backFaces === 'culled',
    clipToWorld: inverse(transforms.viewProjection),
    bounces: look.setUp.bounces,
  };
}

/** A term that is switched off reflects nothing, of any light. */
function surfaceOf(look: Look, part: Part, side: 'front' | 'back'): Surface {
  const { diffuse, specular, emissive, shininess, opacity } = inFull(
    materialOf(look, part.material, side),
  );
  const { setUp, hasOwnBack } = look,
    { colors, alphas, maps, alphaCutoff, unlit, doubleSided } = part;
  const isMatte = setUp.diffuse || unlit === true,
    isAbsent = side === 'back' && doubleSided === false && !hasOwnBack;
  return {
    diffuse: isMatte ? diffuse : [0, 0, 0],
    specular: setUp.specular ? specular : [0, 0, 0],
    emissive,
    // The angle from n to h is about half of that from r to v.
    shininess: setUp.model === 'blinn' ? shininess / 4 : shininess,
    opacity: isAbsent ? 0 : opacity,
    isTinted: colors !== undefined && isMatte && !(side === 'back' && hasOwnBack),
    hasHoles: alphas !== undefined || (maps !== undefined && hasHoles(maps)),
    alphaCutoff: isAbsent ? undefined : alphaCutoff,
    isUnlit: unlit,
  };
}
