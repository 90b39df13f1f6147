// The body of a PLY file, text or binary, as arrays of the properties that are wanted.

import { counted, quote } from '../../common/words.js';
import { MAX_CORNERS } from '../limits.js';
import { List } from '../list.js';
import { type ModelError } from '../model-error.js';
import type { Source } from '../source.js';
import { Char, type Scanner } from '../text/scanner.js';
import { type Element, type Property, Type, TYPE_BYTES } from './header.js';

/** What was wanted of an element's rows. Row r has the next `sizes[r]` of the `corners`. */
export interface Table {
  groups: Float64Array[];
  sizes: Uint32Array;
  corners: Uint32Array;
  /** For each corner, if they were wanted. */
  uvs: Float32Array;
}

/** Where the values come from. */
export interface Cursor {
  /** Moves to a row's first value. False if there is none. */
  startRow(): boolean;
  endRow(): void;
  next(type: Type): number;
  /** Whether the row's line has ended, where rows are lines. */
  readonly isRowOver: boolean;
  /** Whether nothing is left but line ends or comments. */
  isAtEnd(): boolean;
  /** How many bytes are unread. */
  remaining(): number;
  error(reason: string): ModelError;
}

export class BinaryCursor implements Cursor {
  readonly isRowOver: boolean = false;
  private readonly view: DataView;
  private readonly end: number;

  constructor(
    private readonly source: Source,
    private at: number,
    private readonly isLittleEndian: boolean,
  ) {
    this.view = source.view;
    this.end = source.bytes.length;
  }

  startRow(): boolean {
    return this.at < this.end;
  }

  endRow(): void {}

  isAtEnd(): boolean {
    return this.source.bytes.subarray(this.at).every((c) => c === Char.Lf || c === Char.Cr);
  }

  next(type: Type): number {
    const { at } = this;
    if ((this.at += TYPE_BYTES[type]) > this.end)
      throw this.error('the file is cut short in the middle of a row');
    return this.valueAt(at, type);
  }

  /**
   * Reads an element whose rows are all of one length a property at a time, which skips those that are not wanted.
   * False, with nothing read, if it has a list or is cut short.
   */
  readColumns(
    { count, properties }: Element,
    targets: readonly (Float64Array | undefined)[],
    strides: readonly number[],
    offsets: readonly number[],
  ): boolean {
    const rowBytes = properties.reduce((sum, { type }) => sum + TYPE_BYTES[type], 0),
      end = this.at + count * rowBytes;
    if (end > this.end || properties.some(({ lengthType }) => lengthType !== undefined))
      return false;
    properties.forEach(({ type }, i) => {
      const target = targets[i],
        stride = strides[i];
      for (
        let at = this.at, to = offsets[i];
        target !== undefined && at < end;
        at += rowBytes, to += stride
      )
        target[to] = this.valueAt(at, type);
      this.at += TYPE_BYTES[type];
    });
    this.at = end;
    return true;
  }

  private valueAt(at: number, type: Type): number {
    const { view, isLittleEndian } = this;
    switch (type) {
      case Type.Float32:
        return view.getFloat32(at, isLittleEndian);
      case Type.Int32:
        return view.getInt32(at, isLittleEndian);
      case Type.Uint8:
        return view.getUint8(at);
      case Type.Uint32:
        return view.getUint32(at, isLittleEndian);
      case Type.Float64:
        return view.getFloat64(at, isLittleEndian);
      case Type.Int8:
        return view.getInt8(at);
      case Type.Int16:
        return view.getInt16(at, isLittleEndian);
      case Type.Uint16:
        return view.getUint16(at, isLittleEndian);
      case Type.Int64:
        return Number(view.getBigInt64(at, isLittleEndian));
      case Type.Uint64:
        return Number(view.getBigUint64(at, isLittleEndian));
    }
  }

  remaining(): number {
    return Math.max(this.end - this.at, 0);
  }

  error(reason: string): ModelError {
    return this.source.error(reason, Math.min(this.at, this.end));
  }
}

export class TextCursor implements Cursor {
  constructor(
    private readonly scanner: Scanner,
    readonly isRowALine: boolean,
  ) {}

  startRow(): boolean {
    const { scanner } = this;
    while (scanner.findWord()) {
      if (
        scanner.bytes[scanner.at] <= Char.Nine ||
        !(scanner.takes('comment') || scanner.takes('obj_info'))
      )
        return true;
      scanner.rest();
    }
    return false;
  }

  get isRowOver(): boolean {
    return this.isRowALine && !this.scanner.hasWord();
  }

  isAtEnd(): boolean {
    return !this.startRow();
  }

  endRow(): void {
    if (this.isRowALine && this.scanner.hasWord())
      throw this.error('this row has more values than the header declares');
  }

  next(): number {
    if (!this.isRowALine) this.scanner.findWord();
    return this.scanner.number('a value that the header declares');
  }

  remaining(): number {
    return this.scanner.end - this.scanner.at;
  }

  error(reason: string): ModelError {
    return this.scanner.error(reason);
  }
}

/** The properties of an element that are wanted. */
export interface Wanted {
  /** Each is a few properties, to be packed together. */
  groups: Property[][];
  /** A list of vertex numbers. */
  list?: Property;
  /** A list of u and v for each corner. */
  uvList?: Property;
  vertexCount: number;
}

/** In a strip, this starts a new one. */
export const RESTART: number = 2 ** 32 - 1;

export function readElement(cursor: Cursor, element: Element, wanted: Wanted): Table {
  const { name, count, properties } = element;
  // Every value takes a byte at least, so a count that the file cannot hold allocates no more than it could.
  const rows = Math.min(count, Math.floor(cursor.remaining() / properties.length) + 1);
  const groups = wanted.groups.map(({ length }) => new Float64Array(length * rows));
  const homes = properties.map((property) =>
    wanted.groups.findIndex((group) => group.includes(property)),
  );
  const targets = homes.map((home) => groups[home]),
    strides = homes.map((home) => wanted.groups[home]?.length ?? 0),
    offsets = homes.map((home, i) => wanted.groups[home]?.indexOf(properties[i]) ?? 0);
  const { list, uvList, vertexCount } = wanted,
    uvs = new List(Float32Array),
    rowUvs = new List(Float32Array);
  const expected = list ? rows : 0;
  const corners = new List(Uint32Array, 3 * expected),
    sizes = new Uint32Array(expected),
    isStrip = name === 'tristrips';

  const isRead =
    cursor instanceof BinaryCursor && cursor.readColumns(element, targets, strides, offsets);
  for (let row = 0; !isRead && row < count && properties.length > 0; row++) {
    if (!cursor.startRow())
      throw cursor.error(
        `the file is cut short: its header promises ${counted(count, 'row')} of ${quote(name)}, but it holds ${row.toLocaleString('en')}`,
      );
    for (let i = 0; i < properties.length; i++) {
      const property = properties[i],
        { type, lengthType } = property;
      if (lengthType === undefined) {
        const value = cursor.next(type),
          target = targets[i];
        if (target !== undefined) target[strides[i] * row + offsets[i]] = value;
        continue;
      }
      // Some writers declare a list, and leave it out of every row.
      const size = property !== list && cursor.isRowOver ? 0 : cursor.next(lengthType);
      if (size >>> 0 !== size)
        throw cursor.error(`a list in ${quote(name)} has the length ${size}`);
      if (property === uvList) for (let k = 0; k < size; k++) rowUvs.push(cursor.next(type));
      else if (property !== list) for (let k = 0; k < size; k++) cursor.next(type);
      else if (size > MAX_CORNERS && !isStrip)
        throw cursor.error(`a face has ${size} corners, and the limit is ${MAX_CORNERS}`);
      else readCorners(cursor, type, (sizes[row] = size), vertexCount, isStrip, corners);
    }
    cursor.endRow();
    if (uvList === undefined) continue;
    // A face with no texture may have an empty list.
    for (let k = 0; k < 2 * sizes[row]; k++) uvs.push(k < rowUvs.length ? rowUvs.array[k] || 0 : 0);
    rowUvs.length = 0;
  }
  return { groups, sizes, corners: corners.values(), uvs: uvs.values() };
}

function readCorners(
  cursor: Cursor,
  type: Type,
  size: number,
  vertexCount: number,
  isStrip: boolean,
  corners: List<Uint32Array>,
): void {
  for (let k = 0; k < size; k++) {
    const vertex = cursor.next(type);
    if (
      !(vertex >>> 0 === vertex && vertex < vertexCount) &&
      !(isStrip && vertex >>> 0 === RESTART)
    )
      throw cursor.error(
        `a face uses vertex ${vertex}, but the file has ${counted(vertexCount, 'vertex', 'vertices')}, numbered from 0`,
      );
    const at = corners.extend(1);
    corners.array[at] = vertex;
  }
}
