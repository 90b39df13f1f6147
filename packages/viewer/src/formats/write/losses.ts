// What each format cannot hold.

import { boundsOfAll } from '../../common/bounds.js';
import { inFull } from '../../common/material.js';
import type { ModelPart, WriteFormat } from '../model.js';
import type { Scene } from './scene.js';

const isCloud = ({ mesh }: ModelPart): boolean => mesh.indices.length === 0;

const LOSSES: readonly [what: string, lostIn: WriteFormat[], has: (part: ModelPart) => unknown][] =
  [
    ['colours', ['stl'], ({ colors, material }) => colors ?? material],
    [
      'textures',
      ['ply', 'stl'],
      ({ texture, emissiveTexture, alphaTexture }) => texture ?? emissiveTexture ?? alphaTexture,
    ],
    ['a separate image for the opacity', ['glb'], ({ alphaTexture }) => alphaTexture],
    [
      "an emissive texture's own coordinates",
      ['obj'],
      ({ emissiveTexture }) => emissiveTexture?.uvs,
    ],
    [
      'mirrored or mixed wrapping of textures',
      ['obj'],
      ({ texture: { wrapS = 'repeat', wrapT = 'repeat' } = {} }) =>
        wrapS !== wrapT || wrapS === 'mirror',
    ],
    ['unfiltered textures', ['obj'], ({ texture }) => texture?.filter === 'nearest'],
    ["vertices' alpha", ['obj', 'stl'], ({ alphas }) => alphas],
    ['alpha masks', ['obj', 'ply', 'stl'], ({ alphaCutoff }) => alphaCutoff !== undefined],
    [
      'highlights or emission',
      ['ply'],
      ({ material }) => [...inFull(material).specular, ...inFull(material).emissive].some(Boolean),
    ],
    ['unlit materials', ['obj', 'ply'], ({ unlit }) => unlit],
    ['single-sided faces', ['obj', 'ply'], ({ doubleSided }) => doubleSided === false],
  ];

/** Floats hold seven digits. A model that keeps fewer than four of them is seen to suffer. */
const FAR_FOR_ITS_SIZE: number = 1000;

export function warnOfLosses({ parts, origin, warn }: Scene, format: WriteFormat): void {
  const label = format.toUpperCase();
  for (const [what, lostIn, has] of LOSSES)
    if (lostIn.includes(format) && parts.some(has)) warn(`${label} cannot hold ${what}`);
  if (parts.some(isCloud) && !parts.every(isCloud))
    warn(
      format === 'stl'
        ? 'STL cannot hold points'
        : 'points are saved beside the faces, where Eyespace and many other programs leave them out',
    );
  if (format !== 'stl' || !origin.some(Boolean)) return;
  const { radius } = boundsOfAll(parts.map(({ mesh }) => mesh.positions));
  if (Math.max(...origin.map(Math.abs)) > FAR_FOR_ITS_SIZE * radius)
    warn('STL has only floats, which spoil the shape of a model that lies this far from zero');
}
