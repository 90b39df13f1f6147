// PLY: vertices with normals and colours, and faces or triangle strips. Other elements are skipped.

import { counted } from '../../common/words.js';
import { gather, List, renumber, sequence } from '../list.js';
import { ModelError } from '../model-error.js';
import { addStrip, triangulate } from '../polygons.js';
import type { RawModel, RawPart, Source } from '../source.js';
import { Scanner } from '../text/scanner.js';
import {
  BinaryCursor,
  type Cursor,
  readElement,
  RESTART,
  type Table,
  TextCursor,
  type Wanted,
} from './body.js';
import { type Element, type Header, type Property, readHeader, Type } from './header.js';

const POSITION: readonly string[] = ['x y z'];
const NORMAL: readonly string[] = ['nx ny nz', 'normal_x normal_y normal_z'];
const COLOR: readonly string[] = [
  'red green blue',
  'diffuse_red diffuse_green diffuse_blue',
  'r g b',
];

/** An element that a model is made from, and what is wanted of it. A triple that it lacks is empty. */
type Role = Wanted & { element: Element | undefined };
type Roles = Record<'vertices' | 'faces' | 'strips', Role>;
type Tables = ReadonlyMap<Element | undefined, Table>;

export function readPly(source: Source, text: Uint8Array): RawModel {
  const header = readHeader(source, text),
    roles = rolesOf(source, header);
  // Of the ways to read the body, the one that ends with the file is right. Failing that, the first stands.
  let first: { tables: Tables; spare: number } | ModelError | undefined;
  for (const cursor of cursorsFor(source, text, header)) {
    try {
      const tables = readBody(source, cursor, header, roles),
        spare = cursor.remaining();
      if (cursor.isAtEnd()) {
        if (cursor instanceof TextCursor && !cursor.isRowALine)
          source.warn(
            'its lines do not match the rows that its header declares, so its numbers were read in order; check the shape',
          );
        return { parts: [assemble(source, roles, tables)] };
      }
      first ??= { tables, spare };
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      first ??= error;
    }
  }
  if (!first || first instanceof ModelError) throw first;
  source.warn(
    `${counted(first.spare, 'byte')} after the last row that the header declares went unread`,
  );
  return { parts: [assemble(source, roles, first.tables)] };
}

function* cursorsFor(
  source: Source,
  text: Uint8Array,
  { format, bodyStarts }: Header,
): Iterable<Cursor> {
  if (format === 'ascii') {
    for (const isRowALine of [true, false]) {
      const scanner = new Scanner(source, text);
      scanner.at = bodyStarts[0];
      yield new TextCursor(scanner, isRowALine);
    }
  } else {
    const markBytes = source.bytes.length - text.length;
    for (const start of bodyStarts)
      yield new BinaryCursor(source, markBytes + start, format === 'binary_little_endian');
  }
}

function rolesOf(source: Source, { elements }: Header): Roles {
  const named = (...names: string[]): Element | undefined => {
    const found = elements.filter(({ name, count }) => names.includes(name) && count > 0);
    if (found.length > 1) throw source.error(`its header declares the element '${names[0]}' twice`);
    return found[0];
  };
  const triple = (element: Element | undefined, spellings: readonly string[]): Property[] =>
    spellings
      .map((names) =>
        names
          .split(' ')
          .flatMap(
            (name) =>
              element?.properties.find(
                (each) => each.name === name && each.lengthType === undefined,
              ) ?? [],
          ),
      )
      .find(({ length }) => length === 3) ?? [];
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
  const position = triple(vertex, POSITION),
    vertexCount = vertex?.count ?? 0;
  if (vertex && position.length === 0)
    throw source.error('its vertices do not have all of the properties x, y and z');
  return {
    vertices: {
      element: vertex,
      vertexCount,
      list: undefined,
      triples: [position, triple(vertex, NORMAL), triple(vertex, COLOR)],
    },
    faces: { element: face, vertexCount, list: indices(face), triples: [triple(face, COLOR)] },
    strips: { element: strip, vertexCount, list: indices(strip), triples: [] },
  };
}

function readBody(source: Source, cursor: Cursor, { elements }: Header, roles: Roles): Tables {
  return new Map(
    elements.map((element) => {
      source.progress(1 - cursor.remaining() / source.bytes.length);
      const role = Object.values(roles).find((each) => each.element === element);
      return [
        element,
        readElement(cursor, element, role ?? { triples: [], list: undefined, vertexCount: 0 }),
      ];
    }),
  );
}

function assemble(source: Source, roles: Roles, tables: Tables): RawPart {
  const floats = ({ element }: Role, index: number): Float32Array | undefined => {
    const triples = tables.get(element)?.triples[index];
    return triples?.length ? new Float32Array(triples) : undefined;
  };
  const colorsOf = (role: Role, index: number): Float32Array | undefined => {
    const colors = floats(role, index);
    return colors && toUnitRange(colors, role.triples[index][0].type);
  };
  const positions = tables.get(roles.vertices.element)?.triples[0] ?? new Float64Array(0);
  const normals = floats(roles.vertices, 1),
    colors = colorsOf(roles.vertices, 2);
  const none = new Uint32Array(0),
    faces = tables.get(roles.faces.element) ?? { sizes: none, corners: none };
  const strips = tables.get(roles.strips.element),
    faceColors = colors || strips ? undefined : colorsOf(roles.faces, 0);
  const part = { name: source.stem, positions, normals, colors };
  if (!faceColors || faces.corners.length === 0)
    return { ...part, indices: withStrips(trianglesOf(source, positions, faces), strips) };

  // A colour for each face needs a vertex for each corner.
  const { sizes, corners } = faces,
    faceOf = new Uint32Array(corners.length);
  for (let face = 0, first = 0; face < sizes.length; first += sizes[face++])
    faceOf.fill(face, first, first + sizes[face]);
  const apart = gather(positions, corners);
  return {
    ...part,
    positions: apart,
    normals: normals && gather(normals, corners),
    colors: gather(faceColors, faceOf),
    indices: trianglesOf(source, apart, { sizes, corners: sequence(corners.length) }),
  };
}

function trianglesOf(
  source: Source,
  positions: Float64Array,
  { sizes, corners }: Omit<Table, 'triples'>,
): Uint32Array {
  const hasSlivers = [0, 1, 2].some((size) => sizes.includes(size));
  if (hasSlivers) source.warn('faces with fewer than three corners were left out');
  const areTriangles = !hasSlivers && corners.length === 3 * sizes.length;
  return areTriangles ? corners : renumber(triangulate(positions, { sizes, corners }), corners);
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

/** Floats run to 1 and shorts to 65535, unless the values show that they were meant as bytes. */
function toUnitRange(colors: Float32Array, type: Type): Float32Array {
  const highest = colors.reduce((most, value) => (value > most ? value : most), 0);
  const full = highest > 255 ? 65535 : type < Type.Float32 || highest > 2 ? 255 : 1;
  return colors.map((value) =>
    Number.isFinite(value) ? (value < 0 && type === Type.Int8 ? value + 256 : value) / full : 0.8,
  );
}
