// What the shaders make of one triangle at one pixel, worked out by the core.

import { type Core, mat3, mat4, vec3 } from '@eyespace/core-as';
import { saturate } from '../common/color.js';
import { inFull } from '../common/material.js';
import { UV_FLOATS } from '../common/texture.js';
import { blend } from './clipping.js';
import type { Coverage } from './coverage.js';
import { type Look, materialOf } from './lighting.js';
import type { Part } from './part.js';
import { texelsAt, textured, tinted } from './texels.js';
import type { Transforms } from './transforms.js';
import { lightingOf, type Terms } from './vertex-colors.js';

/** A value at the three corners, and at the pixel. */
export interface Interpolated {
  name: 'colour' | 'normal';
  corners: number[][];
  value: number[];
}

export interface Fragment {
  /** What the shading mode hands from the corners to the pixel. Flat shading lights only once. */
  interpolated?: Interpolated;
  texel?: number[];
  /** In flat, Gouraud and Phong shading. */
  color?: number[];
  opacity: number;
}

/** A triangle at a pixel. */
export interface Covering extends Coverage {
  part: Part;
  vertices: number[];
  isFront: boolean;
}

const EYE_SPACE: Float32Array = mat4.identity();

const unit = (vector: ArrayLike<number>): number[] => vec3.normalize<number[]>(vector, []);

export function shadeFragment(
  core: Core,
  look: Look,
  transforms: Transforms,
  covering: Covering,
): Fragment {
  const { part, vertices, isFront, corrected, onScreen } = covering,
    { shading, perspectiveCorrect, normalMatrix } = look.setUp,
    { modelView } = transforms;
  const weights = perspectiveCorrect || shading === 'path-traced' ? corrected : onScreen,
    side = isFront || !look.backMaterial ? 'front' : 'back',
    material = inFull(materialOf(look, part.material, side));
  const atCorners = (array: Float32Array, size: number): Float32Array[] =>
    vertices.map((vertex) => array.subarray(size * vertex, size * (vertex + 1)));
  const turn =
      normalMatrix === 'model-view' ? mat3.fromMat4(modelView, []) : transforms.normalMatrix,
    points = atCorners(part.mesh.positions, 3).map((p) =>
      vec3.transformMat4<number[]>(p, modelView, []),
    ),
    normals = atCorners(part.mesh.normals, 3).map((n) => unit(vec3.transformMat3(n, turn, []))),
    tints = part.colors && atCorners(part.colors, 3),
    texels = texelsAt(
      part.maps,
      part.maps ? blend(atCorners(part.maps.uvs, UV_FLOATS), weights) : [],
    ),
    alpha = part.alphas ? blend(atCorners(part.alphas, 1), weights)[0] : 1,
    shared = { texel: texels.base, opacity: material.opacity * texels.opacity * alpha };

  const lit = (p: number[], n: number[], tint?: ArrayLike<number>, terms?: Terms): number[] => {
    const lighting = lightingOf(
        look,
        { ...part, colors: tint && Float32Array.from(tint) },
        EYE_SPACE,
        side,
        terms,
      ),
      isAtPixel = terms === undefined;
    return Array.from(
      core.lightVertices(p, n, isAtPixel ? textured(lighting, texels) : lighting).subarray(0, 3),
      saturate,
    );
  };
  const tint = tints && blend(tints, weights);

  if (shading === 'flat') {
    const [a, b, c] = points,
      normal = vec3.cross(vec3.subtract(b, a, []), vec3.subtract(c, a, []), []);
    return {
      ...shared,
      color: lit(c, unit(transforms.isMirrored ? vec3.negate(normal, []) : normal), tint),
    };
  }
  if (shading === 'gouraud-cpu' || shading === 'gouraud-gpu') {
    const litCorners = (terms: Terms): number[][] =>
        points.map((p, i) => lit(p, normals[i], tints?.[i], terms)),
      corners = litCorners(part.maps ? 'matte' : 'all'),
      value = blend(corners, weights);
    const addends = part.maps
      ? [
          tinted(value, texels.base),
          blend(litCorners('highlight'), weights),
          tinted(material.emissive, texels.glow),
        ]
      : [value];
    const color = blend(
      addends,
      addends.map(() => 1),
    ).map(saturate);
    return { ...shared, interpolated: { name: 'colour', corners, value }, color };
  }
  if (shading === 'depth' || shading === 'custom-vertex') return shared;
  const value = blend(normals, weights);
  return {
    ...shared,
    interpolated: { name: 'normal', corners: normals, value },
    color: shading === 'phong' ? lit(blend(points, corrected), value, tint) : undefined,
  };
}
