// One primitive of a mesh, as a part in the mesh's own space.

import type { GLTF } from '@gltf-transform/core';
import { counted, quote } from '../../common/words.js';
import type { FloatPart } from '../finish/prune.js';
import { List, sequence } from '../list.js';
import { addStrip } from '../polygons.js';
import type { Source } from '../source.js';
import { type Accessors, floatsOf, type Values } from './accessors.js';
import type { Surface } from './materials.js';
import type { MappedTexture } from './textures.js';

const enum Mode {
  Triangles = 4,
  Strip = 5,
  Fan = 6,
}

const NUMBER_WORDS: readonly string[] = ['no', 'one', 'two', 'three', 'four'];

export const isSurface = ({ mode = Mode.Triangles }: GLTF.IMeshPrimitive): boolean =>
  mode >= Mode.Triangles;

export const coordinatesOf = ({ set }: MappedTexture): string => `TEXCOORD_${set}`;

/** A primitive's selected attributes. */
export class Attributes {
  readonly count: number;

  constructor(
    readonly source: Source,
    readonly accessors: Accessors,
    readonly primitive: GLTF.IMeshPrimitive,
    readonly name: string,
  ) {
    const { POSITION } = primitive.attributes;
    this.count = POSITION === undefined ? 0 : accessors(POSITION).count;
  }

  /** Of the primitive itself, or of one of its morph targets. */
  values(
    semantic: string,
    size: number,
    from: Record<string, number> = this.primitive.attributes,
  ): Values | undefined {
    if (from[semantic] === undefined) return undefined;
    const values = this.accessors(from[semantic]);
    if (values.count === this.count && values.size >= size) return values;
    throw this.source.error(
      `the ${semantic} of ${quote(this.name)} does not have ${NUMBER_WORDS[size]} numbers for each of its ${counted(this.count, 'vertex', 'vertices')}`,
    );
  }

  floats(semantic: string, size: number, from?: Record<string, number>): Float32Array | undefined {
    const values = this.values(semantic, size, from);
    return values && floatsOf(values, size);
  }
}

export function partOf(attributes: Attributes, surface: Surface | undefined): FloatPart {
  const colors = attributes.floats('COLOR_0', 3),
    tint = surface?.material.diffuse;
  // glTF multiplies a vertex's colour by the material's.
  for (let i = 0; colors && tint && i < colors.length; i++) colors[i] *= tint[i % 3];
  return {
    name: attributes.name,
    positions: attributes.floats('POSITION', 3) ?? new Float32Array(0),
    normals: attributes.floats('NORMAL', 3),
    colors,
    indices: trianglesOf(attributes),
    ...(surface && dress(attributes, surface)),
  };
}

function dress(attributes: Attributes, surface: Surface): Partial<FloatPart> {
  const { material, hasAlpha, alphaCutoff, doubleSided, unlit } = surface;
  const [base, glow] = [surface.base, surface.glow].map((mapped) => {
    if (!mapped || coordinatesOf(mapped) in attributes.primitive.attributes) return mapped;
    attributes.source.warn(
      `a texture was left out, for want of the coordinates ${coordinatesOf(mapped)}`,
    );
    return undefined;
  });
  const first = base ?? glow,
    rgba = hasAlpha ? attributes.values('COLOR_0', 3) : undefined;
  return {
    // Without the texture that it scales, the whole surface would glow.
    material: { ...material, ...(surface.isGlowMapped && !glow && { emissive: [0, 0, 0] }) },
    alphaCutoff,
    doubleSided,
    unlit,
    alphas:
      rgba?.size === 4
        ? new Float32Array(rgba.count).map((_, i) => rgba.numbers[4 * i + 3])
        : undefined,
    texture: base && { ...base.texture, transparent: hasAlpha },
    emissiveTexture: glow?.texture,
    uvs: first && attributes.floats(coordinatesOf(first), 2),
    emissiveUvs:
      glow && glow.set !== first?.set ? attributes.floats(coordinatesOf(glow), 2) : undefined,
  };
}

function trianglesOf({ source, accessors, primitive, name, count }: Attributes): Uint32Array {
  if (!isSurface(primitive) || count === 0) return new Uint32Array(0);
  const { indices, mode = Mode.Triangles } = primitive;
  const order =
    indices === undefined ? sequence(count) : new Uint32Array(accessors(indices).numbers);
  const stray = order.find((index) => index >= count);
  if (stray !== undefined)
    throw source.error(
      `${quote(name)} uses vertex ${stray}, but has only ${counted(count, 'vertex', 'vertices')}`,
    );

  const built = new List(Uint32Array);
  if (mode === Mode.Strip) addStrip(order, built);
  for (let i = 2; mode === Mode.Fan && i < order.length; i++)
    for (const corner of [i - 1, i, 0]) built.push(order[corner]);
  const triangles = mode === Mode.Triangles ? order : built.values();
  if (triangles.length % 3 !== 0)
    throw source.error(
      `${quote(name)} has ${triangles.length} corners, which is not a whole number of triangles`,
    );
  return triangles;
}
