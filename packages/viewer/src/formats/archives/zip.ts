// The directory at the end of a zip file, after PKWARE's APPNOTE. The platform does the unpacking.

import { quote } from '../../common/words.js';
import type { Source } from '../source.js';
import { decodeText } from '../text/encoding.js';
import { gunzip } from './inflate.js';

export interface ZipEntry {
  name: string;
  /** Unpacked, as the directory claims it. */
  size: number;
  unpack(spend: (bytes: number) => void): Promise<Uint8Array>;
}

const enum Signature {
  Entry = 0x02014b50,
  End = 0x06054b50,
  Zip64Locator = 0x07064b50,
}

const enum Method {
  Stored = 0,
  Deflated = 8,
}

/** In a 32-bit field, this says that the value is among the Zip64 ones. */
const IN_ZIP64: number = 0xffffffff;
const GZIP_HEADER: Uint8Array = Uint8Array.of(0x1f, 0x8b, Method.Deflated, 0, 0, 0, 0, 0, 0, 0);

export function listZip(zip: Source): ZipEntry[] {
  const { view } = zip,
    entries: ZipEntry[] = [];
  try {
    for (let at = directoryStart(view); view.getUint32(at, true) === Signature.Entry;) {
      const [name, extra, comment] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
      entries.push(entryAt(zip, at, at + 46 + name));
      at += 46 + name + extra + comment;
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw zip.error('it could not be unpacked: it is damaged or cut short');
  }
  return entries;
}

/** @throws `RangeError` if there is none. */
function directoryStart(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== Signature.End) end--;
  if (end < 20 || view.getUint32(end - 20, true) !== Signature.Zip64Locator)
    return view.getUint32(end + 16, true);
  return Number(view.getBigUint64(Number(view.getBigUint64(end - 12, true)) + 48, true));
}

function entryAt(zip: Source, at: number, extraAt: number): ZipEntry {
  const { view, bytes } = zip;
  const name = decodeText(bytes.subarray(at + 46, extraAt)).replaceAll('\\', '/');
  const isEncrypted = view.getUint16(at + 8, true) & 1,
    method = view.getUint16(at + 10, true),
    checksum = view.getUint32(at + 16, true);
  const [size, packedSize, header] = widened(
    view,
    [24, 20, 42].map((field) => view.getUint32(at + field, true)),
    extraAt,
  );
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  const packed = bytes.subarray(start, start + packedSize);
  return {
    name,
    size,
    async unpack(spend): Promise<Uint8Array> {
      if (isEncrypted) throw zip.error(`${quote(name)} has a password; unpack it yourself`);
      if (method === Method.Stored) {
        spend(packed.length);
        return packed;
      }
      if (method !== Method.Deflated)
        throw zip.error(
          `${quote(name)} is packed by method ${method}, and only Deflate can be read`,
        );
      // Dressed as gzip, whose end holds the same checksum and size.
      const end = new DataView(new ArrayBuffer(8));
      end.setUint32(0, checksum, true);
      end.setUint32(4, size, true);
      return gunzip(zip, [GZIP_HEADER, packed, new Uint8Array(end.buffer)], spend);
    },
  };
}

/** The values, with those that did not fit taken from the extra field number 1. */
function widened(view: DataView, values: number[], extraAt: number): number[] {
  if (!values.includes(IN_ZIP64)) return values;
  let at = extraAt;
  while (view.getUint16(at, true) !== 1) at += 4 + view.getUint16(at + 2, true);
  at -= 4;
  return values.map((value) =>
    value === IN_ZIP64 ? Number(view.getBigUint64((at += 8), true)) : value,
  );
}
