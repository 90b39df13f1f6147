import { crc32, deflateSync } from 'node:zlib';
import { pack } from './support.js';

const words = (...values) =>
  pack(
    values.map((value) => ['Uint32', value]),
    false,
  );

/** From rows of [r, g, b] or [r, g, b, a], the top one first. `size` is what its header claims. */
export function png(rows, size = [rows[0].length, rows.length]) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([words(data.length), body, words(crc32(body))]);
  };
  const pixels = rows.flatMap((row) => [0, ...row.flatMap(([r, g, b, a = 255]) => [r, g, b, a])]);
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', Buffer.concat([words(...size), Buffer.from([8, 6, 0, 0, 0])])),
    chunk('IDAT', deflateSync(Buffer.from(pixels))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const dataUri = (bytes) =>
  `data:application/octet-stream;base64,${Buffer.from(bytes).toString('base64')}`;

/** Red and green above, blue and yellow below. */
export const QUARTERS = png([
  [
    [255, 0, 0],
    [0, 255, 0],
  ],
  [
    [0, 0, 255],
    [255, 255, 0],
  ],
]);
