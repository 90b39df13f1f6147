// From a file's bytes to a mesh. The readers are TypeScript alone.

import type { BufferGeometry, Mesh } from 'three';
import { loadThreeLoaders, MissingPeer } from '../contenders/peers.js';
import { binaryPlyFile, type Hills, hills, objFile, stlFile, textPlyFile } from './model-files.js';
import { type Trial, TYPESCRIPT, type Workload } from '../job/workload.js';

type Loaders = Awaited<ReturnType<typeof loadThreeLoaders>>;

const THREE_LIMIT: number = 2_000_000;

interface Format {
  id: string;
  title: string;
  write(mesh: Hills): Uint8Array<ArrayBuffer>;
  three(loaders: Loaders, bytes: Uint8Array<ArrayBuffer>): BufferGeometry;
  note: string;
}

/** Every corner's position, which does not depend on how a reader numbers the vertices. */
function corners(
  positions: ArrayLike<number>,
  indices: ArrayLike<number> | undefined,
): ArrayLike<number> {
  return indices
    ? new Float32Array(3 * indices.length).map(
        (_, i) => positions[3 * indices[Math.floor(i / 3)] + (i % 3)],
      )
    : positions;
}

function reading({ id, title, write, three, note }: Format): Workload {
  return {
    id,
    title,
    unit: 'triangles',
    size: 1_000_000,
    isReading: true,
    rivals: { three: note },
    create(count) {
      const mesh = hills(count);
      return {
        items: count,
        bytes: 0,
        reference: () => corners(mesh.positions, mesh.indices),
        contenders: {
          async [TYPESCRIPT](): Promise<Trial> {
            const { readModel } = await import('@eyespace/viewer/formats'),
              files = [{ name: 'hills', bytes: write(mesh) }];
            let result = mesh;
            return {
              isAsync: true,
              run: async () => void (result = (await readModel(files)).parts[0].mesh),
              output: () => corners(result.positions, result.indices),
            };
          },
          async three(): Promise<Trial> {
            if (count > THREE_LIMIT)
              throw new MissingPeer('not run at this size, where its loaders can exhaust the heap');
            const loaders = await loadThreeLoaders(),
              bytes = write(mesh);
            let result: BufferGeometry;
            return {
              run: () => void (result = three(loaders, bytes)),
              output: () => corners(result.attributes.position.array, result.index?.array),
            };
          },
        },
      };
    },
  };
}

const PLY: Pick<Format, 'three' | 'note'> = {
  three: ({ PLYLoader }, { buffer }) => new PLYLoader().parse(buffer),
  note: 'makes no normals',
};

export const READING: readonly Workload[] = [
  reading({
    id: 'read-obj',
    title: 'Reading OBJ',
    write: objFile,
    three: ({ OBJLoader }, bytes) =>
      (new OBJLoader().parse(new TextDecoder().decode(bytes)).children[0] as Mesh).geometry,
    note: 'makes flat normals, and no indices',
  }),
  reading({ id: 'read-ply-text', title: 'Reading text PLY', write: textPlyFile, ...PLY }),
  reading({ id: 'read-ply-binary', title: 'Reading binary PLY', write: binaryPlyFile, ...PLY }),
  reading({
    id: 'read-stl',
    title: 'Reading binary STL',
    write: stlFile,
    three: ({ STLLoader }, { buffer }) => new STLLoader().parse(buffer),
    note: "copies the file's normals, and makes no indices",
  }),
];
