import { type NormalWeighting, vec3 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import {
  glMatrixAngleNormals,
  loadPoint,
  newPoints,
  storePoint,
} from '../contenders/gl-matrix-geometry.js';
import { loadGlMatrix, loadThree } from '../contenders/peers.js';
import { gridTriangles, itemOf, randomFloats, tabulate } from '../job/inputs.js';
import {
  type CoreContender,
  defineWorkload,
  type Job,
  OUR_LOOP,
  type Preparation,
  type Trial,
  type Workload,
} from '../job/workload.js';

interface Terrain {
  positions: Float32Array;
  indices: Uint32Array;
}

/** A bumpy height field of `count` triangles, in rows of up to 400 cells. */
function terrain(count: number): Terrain {
  const cells = Math.ceil(count / 2),
    columns = Math.min(400, cells),
    side = columns + 1;
  const heights = randomFloats(1, side * (Math.ceil(cells / columns) + 1), 0, 0.5);
  const positions = tabulate(heights.length, 3, (i) => [
    i % side,
    Math.floor(i / side),
    heights[i],
  ]);
  return { positions, indices: gridTriangles(count, columns) };
}

/** The edges from corner `k` of a triangle. */
function edges({ positions, indices }: Terrain, triangle: number, k: number): [number[], number[]] {
  const [a, b, c] = [k, k + 1, k + 2].map((corner) =>
    itemOf(positions, 3, indices[3 * triangle + (corner % 3)]),
  );
  return [vec3.subtract<number[]>(b, a, []), vec3.subtract<number[]>(c, a, [])];
}

export const faceNormals: Workload = defineWorkload({
  id: 'face-normals',
  title: 'Face normals',
  unit: 'triangles',
  size: 200_000,
  rivals: { [OUR_LOOP]: '', three: '' },
  create(count) {
    const mesh = terrain(count),
      { positions, indices } = mesh;
    return {
      items: count,
      bytes: positions.byteLength + 24 * count,
      reference: () =>
        tabulate(count, 3, (i) => vec3.normalize(vec3.cross(...edges(mesh, i, 0), []))),
      contenders: {
        ...coreContenders((core, arrays) => {
          const points = arrays.copy(positions),
            corners = arrays.copy(indices),
            out = arrays.floats(3 * count);
          return () => core.faceNormals(points, corners, out);
        }),
        async [OUR_LOOP](): Promise<Trial> {
          const { cross, normalize, subtract } = (await loadGlMatrix()).vec3;
          const [a, b, c] = newPoints(3),
            out = new Float32Array(3 * count);
          const run = (): void => {
            for (let i = 0; i < indices.length; i += 3) {
              subtract(
                b,
                loadPoint(b, positions, 3 * indices[i + 1]),
                loadPoint(a, positions, 3 * indices[i]),
              );
              subtract(c, loadPoint(c, positions, 3 * indices[i + 2]), a);
              storePoint(out, i, normalize(a, cross(a, b, c)));
            }
          };
          return { run, output: () => out };
        },
        async three(): Promise<Trial> {
          const { Triangle, Vector3 } = await loadThree();
          const { a, b, c } = new Triangle(),
            normal = new Vector3(),
            out = new Float32Array(3 * count);
          const run = (): void => {
            for (let i = 0; i < indices.length; i += 3) {
              a.fromArray(positions, 3 * indices[i]);
              b.fromArray(positions, 3 * indices[i + 1]);
              Triangle.getNormal(a, b, c.fromArray(positions, 3 * indices[i + 2]), normal).toArray(
                out,
                i,
              );
            }
          };
          return { run, output: () => out };
        },
      },
    };
  },
});

function vertexNormalsJob<Rival extends string>(
  mesh: Terrain,
  weighting: NormalWeighting,
  rivals: Record<Rival, Preparation>,
): Job<Rival | CoreContender> {
  const { positions, indices } = mesh,
    options = { weighting };
  return {
    items: indices.length / 3,
    bytes: 2 * positions.byteLength + indices.byteLength,
    reference(): Float32Array {
      const sums = Array.from({ length: positions.length / 3 }, () => [0, 0, 0]);
      indices.forEach((vertex, corner) => {
        const [e, f] = edges(mesh, Math.floor(corner / 3), corner % 3),
          normal = vec3.cross(e, f, []);
        vec3.addScaled(
          sums[vertex],
          normal,
          weighting === 'area' ? 1 : vec3.angle(e, f) / vec3.length(normal),
          sums[vertex],
        );
      });
      return tabulate(sums.length, 3, (i) => vec3.normalize(sums[i]));
    },
    contenders: {
      ...coreContenders((core, arrays) => {
        const points = arrays.copy(positions),
          corners = arrays.copy(indices),
          out = arrays.floats(positions.length);
        return () => core.vertexNormals(points, corners, options, out);
      }),
      ...rivals,
    },
  };
}

export const areaNormals: Workload = defineWorkload({
  id: 'vertex-normals',
  title: 'Vertex normals, weighted by area',
  unit: 'triangles',
  size: 200_000,
  rivals: { three: '' },
  create(count) {
    const mesh = terrain(count);
    return vertexNormalsJob(mesh, 'area', {
      async three(): Promise<Trial> {
        const { BufferAttribute, BufferGeometry } = await loadThree();
        const geometry = new BufferGeometry().setAttribute(
          'position',
          new BufferAttribute(mesh.positions, 3),
        );
        geometry.setIndex(new BufferAttribute(mesh.indices, 1));
        return {
          run: () => geometry.computeVertexNormals(),
          output: () => geometry.attributes.normal.array,
        };
      },
    });
  },
});

export const angleNormals: Workload = defineWorkload({
  id: 'vertex-normals-angle',
  title: 'Vertex normals, weighted by angle',
  unit: 'triangles',
  size: 200_000,
  rivals: { [OUR_LOOP]: 'takes angles with Math.acos, where the core has a polynomial' },
  create(count) {
    const mesh = terrain(count);
    return vertexNormalsJob(mesh, 'angle', {
      [OUR_LOOP]: () => glMatrixAngleNormals(mesh.positions, mesh.indices),
    });
  },
});
