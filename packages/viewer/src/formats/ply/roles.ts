// Which of a PLY's elements and properties a model is made from, under the names that programs give them.

import type { Source } from '../source.js';
import type { Wanted } from './body.js';
import { type Element, type Header, type Property, Type } from './header.js';

/** The places of an element's groups of properties. One that it lacks is empty. */
export const enum Group {
  Color,
  Alpha,
  /** For a face, which of the images is on it. */
  Texture,
  Position,
  Normal,
}

const POSITION: readonly string[] = ['x y z'];
const NORMAL: readonly string[] = ['nx ny nz', 'normal_x normal_y normal_z'];
const COLOR: readonly string[] = [
  'red green blue',
  'diffuse_red diffuse_green diffuse_blue',
  'r g b',
  'f_dc_0 f_dc_1 f_dc_2',
];
const ALPHA: readonly string[] = ['alpha', 'diffuse_alpha'];
const UV: readonly string[] = ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'];

export type Role = Wanted & { element: Element | undefined };
export type Roles = Record<'vertices' | 'faces' | 'strips', Role>;

export function rolesOf(source: Source, { elements }: Header, isTextured: boolean): Roles {
  const named = (...names: string[]): Element | undefined => {
    const found = elements.filter(({ name, count }) => names.includes(name) && count > 0);
    if (found.length > 1) throw source.error(`its header declares the element '${names[0]}' twice`);
    return found[0];
  };
  const indices = (element: Element | undefined): Property | undefined => {
    const lists = element?.properties.filter(({ lengthType }) => lengthType !== undefined) ?? [];
    const list =
      lists.find(({ name }) => name.startsWith('vertex_ind')) ??
      lists.find(({ type }) => type < Type.Float32);
    if (element && !list)
      throw source.error(`its element '${element.name}' has no list of vertex_indices`);
    return list;
  };
  const vertex = named('vertex', 'vertices'),
    face = named('face', 'faces', 'polygon'),
    strip = named('tristrips');
  const position = groupOf(vertex, POSITION),
    vertexCount = vertex?.count ?? 0;
  if (groupOf(vertex, ['packed_position']).length > 0)
    throw source.error('it holds compressed Gaussian splats, which Eyespace cannot read');
  if (vertex && position.length === 0)
    throw source.error('its vertices do not have all of the properties x, y and z');
  const has = (...names: string[]): boolean =>
    elements.some(({ name, count }) => names.includes(name) && count > 0);
  if (has('edge', 'edges')) source.warn('its edges were left out');
  if (has('material', 'materials')) source.warn('its materials were left out');

  const looksOf = (element: Element | undefined, texture: readonly string[]): Property[][] =>
    [COLOR, ALPHA, isTextured ? texture : []].map((spellings) => groupOf(element, spellings));
  const uvList = face?.properties.find(
    ({ name, lengthType }) => isTextured && name === 'texcoord' && lengthType !== undefined,
  );
  return {
    vertices: {
      element: vertex,
      vertexCount,
      groups: [...looksOf(vertex, UV), position, groupOf(vertex, NORMAL)],
    },
    faces: {
      element: face,
      vertexCount,
      list: indices(face),
      uvList,
      groups: looksOf(face, ['texnumber']),
    },
    strips: { element: strip, vertexCount, list: indices(strip), groups: [] },
  };
}

/** The properties of the first spelling that the element has all of. */
function groupOf(element: Element | undefined, spellings: readonly string[]): Property[] {
  const groups = spellings.map((names) =>
    names
      .split(' ')
      .map((name) =>
        element?.properties.find((each) => each.name === name && each.lengthType === undefined),
      ),
  );
  return groups.find((group): group is Property[] => group.every(Boolean)) ?? [];
}
