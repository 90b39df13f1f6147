// The viewer's own scene, camera, lights and materials, as the path tracer takes them.

import { type Core, type Material, vec3 } from '@eyespace/core-as';
import { inFull } from '../common/material.js';
import { allAmbient, type Look, materialOf } from '../scene/lighting.js';
import { reverseWinding } from '../common/winding.js';
import { head, type Part } from '../scene/part.js';
import type { Stage } from '../scene/stage.js';
import { inverse, type Transforms } from '../scene/transforms.js';
import type { Geometry, Setting, Surface } from './scene.js';

/** A larger view is traced at this many pixels, and stretched. */
const MAX_PIXELS: number = 1_000_000;

export function geometryOf(
  core: Core,
  parts: readonly Part[],
  { model, isMirrored }: Transforms,
): Geometry {
  const vertexCount = parts.reduce((sum, part) => sum + part.vertexCount, 0),
    indexCount = parts.reduce((sum, part) => sum + part.indexCount, 0);
  const geometry = {
    positions: new Float32Array(3 * vertexCount),
    normals: new Float32Array(3 * vertexCount),
    colors: new Float32Array(parts.some(({ colors }) => colors) ? 3 * vertexCount : 0),
    indices: new Uint32Array(indexCount),
    parts: new Uint32Array(indexCount / 3),
  };
  let vertex = 0,
    corner = 0;
  parts.forEach(({ mesh, colors, ...used }, number) => {
    const length = 3 * used.vertexCount,
      place = (array: Float32Array): Float32Array =>
        array.subarray(3 * vertex, 3 * vertex + length);
    core.transformPoints(model, head(mesh.positions, length), place(geometry.positions));
    core.transformNormals(model, head(mesh.normals, length), place(geometry.normals));
    if (colors) place(geometry.colors).set(head(colors, length));
    geometry.parts.fill(number, corner / 3, (corner + used.indexCount) / 3);
    for (let i = 0; i < used.indexCount; i++) geometry.indices[corner++] = vertex + mesh.indices[i];
    vertex += used.vertexCount;
  });
  if (isMirrored) reverseWinding(geometry.indices);
  return geometry;
}

export function settingOf(
  { transforms, views, screen, state }: Stage,
  parts: readonly Part[],
  look: Look,
): Setting {
  const [, , width, height] = views[0].viewport,
    toWorld = inverse(transforms.view);
  const scale = Math.min(1 / screen.pixelRatio, 1, Math.sqrt(MAX_PIXELS / (width * height)));
  return {
    surfaces: parts.map((part) => [
      surfaceOf(look, materialOf(look, part.material, 'front'), part.colors !== undefined),
      surfaceOf(
        look,
        materialOf(look, part.material, 'back'),
        part.colors !== undefined && !look.hasOwnBack,
      ),
    ]),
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
    width: Math.ceil(scale * width),
    height: Math.ceil(scale * height),
    bounces: look.setUp.bounces,
  };
}

/** A term that is switched off reflects nothing, of any light. */
function surfaceOf({ setUp }: Look, material: Material, isTinted: boolean): Surface {
  const { diffuse, specular, emissive, shininess, opacity } = inFull(material);
  return {
    diffuse: setUp.diffuse ? diffuse : [0, 0, 0],
    specular: setUp.specular ? specular : [0, 0, 0],
    emissive,
    // The angle from n to h is about half of that from r to v.
    shininess: setUp.model === 'blinn' ? shininess / 4 : shininess,
    opacity,
    isTinted: isTinted && setUp.diffuse,
  };
}
