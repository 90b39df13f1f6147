// From a PLY's tables to a part, or to one for each of its textures.

import { gather, List, renumber, sequence } from '../list.js';
import { addStrip, triangulate } from '../polygons.js';
import type { Appearance, RawPart, Source } from '../source.js';
import type { Image } from '../textures.js';
import { RESTART, type Table } from './body.js';
import { isPlain, type Paint, paintOf } from './colors.js';
import type { Element } from './header.js';
import { Group, type Roles } from './roles.js';

export type Tables = ReadonlyMap<Element | undefined, Table>;

/** Each makes a part, and so a pass over the vertices. */
export const MAX_TEXTURES: number = 256;

const NO_FACES: Table = {
  groups: [],
  sizes: new Uint32Array(0),
  corners: new Uint32Array(0),
  uvs: new Float32Array(0),
};

export function assemble(
  source: Source,
  roles: Roles,
  tables: Tables,
  images: readonly (Image | undefined)[],
): RawPart[] {
  const vertices = tables.get(roles.vertices.element),
    strips = tables.get(roles.strips.element),
    faces = tables.get(roles.faces.element) ?? NO_FACES;
  const floats = (group: Group): Float32Array | undefined =>
    vertices?.groups[group].length ? new Float32Array(vertices.groups[group]) : undefined;
  const own = paintOf(source, roles.vertices, vertices),
    byFace = paintOf(source, roles.faces, faces.corners.length > 0 ? faces : undefined);
  let part: Omit<RawPart, 'indices'> = {
    name: source.stem,
    positions: vertices?.groups[Group.Position] ?? new Float64Array(0),
    normals: floats(Group.Normal),
    uvs: floats(Group.Texture),
    ...own,
  };
  let { corners } = faces;
  if (prefersFaces(source, own, byFace, strips !== undefined)) {
    // A colour for each face needs a vertex for each corner.
    const faceOf = facesOfCorners(faces);
    part = {
      ...part,
      positions: gather(part.positions, corners),
      normals: part.normals && gather(part.normals, corners),
      uvs: part.uvs && gather(part.uvs, corners, 2),
      colors: byFace.colors && gather(byFace.colors, faceOf),
      alphas: byFace.alphas && gather(byFace.alphas, faceOf, 1),
    };
    corners = sequence(corners.length);
  }

  const { sizes } = faces,
    hasSlivers = [0, 1, 2].some((size) => sizes.includes(size));
  if (hasSlivers) source.warn('faces with fewer than three corners were left out');
  const hasCornerUvs = faces.uvs.length > 0 && !strips,
    isTextured = hasCornerUvs || part.uvs !== undefined;
  if (!isTextured && images.some(Boolean))
    source.warn('its texture was left out, since it has no texture coordinates');
  if (!isTextured && !hasSlivers && corners.length === 3 * sizes.length)
    return [{ ...part, indices: withStrips(corners, strips) }];
  const places = triangulate(part.positions, { sizes, corners });
  if (!isTextured) return [{ ...part, indices: withStrips(renumber(places, corners), strips) }];

  return [...byTexture(places, strips ? NO_FACES : faces)].map(([number, some]) => ({
    ...part,
    ...appearanceOf(part, images[number]),
    ...(hasCornerUvs && { uvs: undefined, cornerUvs: gather(faces.uvs, some, 2) }),
    indices: withStrips(renumber(some, corners), strips),
  }));
}

/** Programs write a colour that they have no use for as one and the same. */
function prefersFaces(source: Source, own: Paint, { colors }: Paint, hasStrips: boolean): boolean {
  if (!colors) return false;
  const isWhite = (values: Float32Array): boolean => values.every((value) => value === 1);
  const isFaceUsed = !isPlain(colors, 3);
  if (!hasStrips && (!own.colors || isWhite(own.colors) || (isFaceUsed && isPlain(own.colors, 3))))
    return !own.colors || !isWhite(colors);
  if (isFaceUsed) source.warn('the colours of its faces were left out');
  return false;
}

function facesOfCorners({ sizes, corners }: Table): Uint32Array {
  const faceOf = new Uint32Array(corners.length);
  for (let face = 0, first = 0; face < sizes.length; first += sizes[face++])
    faceOf.fill(face, first, first + sizes[face]);
  return faceOf;
}

/** The triangles' corners, by the number of their face's texture. */
function byTexture(places: Uint32Array, faces: Table): Map<number, Uint32Array> {
  const numbers = faces.groups[Group.Texture];
  if (!numbers?.length) return new Map([[0, places]]);
  const faceOf = facesOfCorners(faces),
    lists = new Map<number, List<Uint32Array>>();
  for (const place of places) {
    const number = Math.min(Math.max(Math.trunc(numbers[faceOf[place]]) || 0, -1), MAX_TEXTURES);
    if (!lists.has(number)) lists.set(number, new List(Uint32Array));
    lists.get(number)?.push(place);
  }
  return new Map([...lists].map(([number, list]) => [number, list.values()]));
}

/** A scan's image holds its whole colour, so one colour for all its vertices is not meant to tint it. */
function appearanceOf({ colors }: Paint, image: Image | undefined): Appearance & Paint {
  if (!image) return {};
  return {
    material: { ambient: [0.5, 0.5, 0.5], diffuse: [1, 1, 1] },
    colors: colors && isPlain(colors, 3) ? undefined : colors,
    // PLY's v runs up the image.
    texture: { ...image, transform: [1, 0, 0, -1, 0, 1] },
  };
}

function withStrips(indices: Uint32Array, strips: Table | undefined): Uint32Array {
  if (!strips) return indices;
  const { sizes, corners } = strips,
    triangles = new List(Uint32Array);
  triangles.extend(indices.length);
  triangles.array.set(indices);
  let start = 0,
    end = 0;
  for (const size of sizes) {
    end += size;
    for (let i = start; i <= end; i++) {
      if (i < end && corners[i] !== RESTART) continue;
      addStrip(corners.subarray(start, i), triangles);
      start = Math.min(i + 1, end);
    }
  }
  return triangles.values();
}
