import { constants, deflateRawSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { read } from './support.js';

it('stops unpacking at 1 GiB, long before the end of a file that would give 16', async () => {
  const block = deflateRawSync(Buffer.alloc(2 ** 24), { finishFlush: constants.Z_FULL_FLUSH });
  const bytes = Buffer.concat([
    Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0]),
    ...Array(1024).fill(block),
  ]);
  await expect(read('a.obj.gz', bytes)).rejects.toThrow(
    'a.obj.gz: unpacked, it is over the limit of 1 GiB',
  );
});
