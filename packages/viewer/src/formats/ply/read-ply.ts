// PLY: vertices with normals, colours and textures, and faces or triangle strips. Other elements are skipped.

import { counted } from '../../common/words.js';
import { ModelError } from '../model-error.js';
import type { RawModel, Source } from '../source.js';
import { Scanner } from '../text/scanner.js';
import { findImage } from '../textures.js';
import { assemble, MAX_TEXTURES, type Tables } from './assemble.js';
import { BinaryCursor, type Cursor, readElement, TextCursor } from './body.js';
import { type Header, readHeader } from './header.js';
import { type Roles, rolesOf } from './roles.js';

export async function readPly(source: Source, text: Uint8Array): Promise<RawModel> {
  const header = readHeader(source, text),
    { texturePaths } = header;
  if (texturePaths.length > MAX_TEXTURES)
    source.warn(`only its first ${MAX_TEXTURES} textures were read`);
  const images = await Promise.all(
    // The placeholder is MeshLab's, for the model's own name.
    texturePaths
      .slice(0, MAX_TEXTURES)
      .map((path) => findImage(source, path.replace('<this>', source.stem))),
  );
  const roles = rolesOf(source, header, images.some(Boolean));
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
        return { parts: assemble(source, roles, tables, images) };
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
  return { parts: assemble(source, roles, first.tables, images) };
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

function readBody(source: Source, cursor: Cursor, { elements }: Header, roles: Roles): Tables {
  return new Map(
    elements.map((element) => {
      source.progress(1 - cursor.remaining() / source.bytes.length);
      const role = Object.values(roles).find((each) => each.element === element);
      return [element, readElement(cursor, element, role ?? { groups: [], vertexCount: 0 })];
    }),
  );
}
