import { bezier, type Mesh, patchesSize, sphereSize, teapot, vec3 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { glMatrixSubdivision } from '../contenders/gl-matrix-geometry.js';
import { loadIcomesh, loadThreeTeapot } from '../contenders/peers.js';
import { concatenate, itemOf, tabulate } from '../job/inputs.js';
import { defineWorkload, OUR_LOOP, type Trial, type Workload } from '../job/workload.js';

export const THREE_TEAPOT: string = 'evaluates each vertex from scratch, and makes uvs';

/** The segments that give the teapot about this many vertices. three makes no fewer than 2. */
export function teapotSegments(vertices: number): number {
  return Math.max(2, Math.round(Math.sqrt(vertices / 32)) - 1);
}

/** The teapot's points or normals, one at a time in doubles. */
export function teapotSamples(segments: number, sample: typeof bezier.patchPoint): Float32Array {
  const patches = teapot(),
    side = segments + 1;
  return tabulate(32 * side * side, 3, (i) => {
    const row = Math.floor(i / side);
    return sample(
      itemOf(patches, 48, Math.floor(row / side)),
      [3, 3],
      (i % side) / segments,
      (row % side) / segments,
    );
  });
}

/** Newell's proportions and size, which three then centres and stands on y. */
export async function threeTeapot(
  segments: number,
): Promise<() => InstanceType<Awaited<ReturnType<typeof loadThreeTeapot>>['TeapotGeometry']>> {
  const { TeapotGeometry } = await loadThreeTeapot();
  return () => new TeapotGeometry(3.15 / 2, segments, true, true, true, false, true);
}

function fromThreeAxes(array: ArrayLike<number>, lift: number): Float32Array {
  return tabulate(array.length / 3, 3, (i) => [
    array[3 * i],
    -array[3 * i + 2],
    array[3 * i + 1] + lift,
  ]);
}

export const tessellate: Workload = defineWorkload({
  id: 'teapot',
  title: 'Teapot tessellation',
  unit: 'vertices',
  size: 32 * 65 * 65,
  rivals: { three: THREE_TEAPOT },
  allocating: ['three'],
  create(size) {
    const options = { segments: teapotSegments(size) },
      meshSize = patchesSize(32, options);
    return {
      items: meshSize.vertexCount,
      bytes: 24 * meshSize.vertexCount + 4 * meshSize.indexCount,
      reference: () =>
        concatenate(
          [bezier.patchPoint, bezier.patchNormal].map((sample) =>
            teapotSamples(options.segments, sample),
          ),
        ),
      contenders: {
        ...coreContenders(
          (core, arrays) => {
            const patches = arrays.copy(teapot()),
              mesh = arrays.out(({ allocMesh }) => allocMesh(meshSize));
            return () => core.tessellatePatches(patches, options, mesh);
          },
          ({ positions, normals }) => concatenate([positions, normals]),
        ),
        async three(): Promise<Trial> {
          const make = await threeTeapot(options.segments);
          let geometry: ReturnType<typeof make>;
          return {
            run: () => (geometry = make()),
            output: () =>
              concatenate([
                fromThreeAxes(geometry.attributes.position.array, 3.15 / 2),
                fromThreeAxes(geometry.attributes.normal.array, 0),
              ]),
          };
        },
      },
    };
  },
});

/**
 * Vertex orders differ, so a sphere is checked by what must hold of any: the counts (as shares of the
 * expected ones), the least and greatest radius, the share that faces out, and the sum of the area
 * vectors, which is zero if it is closed.
 */
function sphereProperties(
  { positions, indices }: { positions: Mesh['positions']; indices: ArrayLike<number> },
  triangles: number,
): number[] {
  const radii = tabulate(positions.length / 3, 1, (i) => [
    vec3.length(itemOf(positions, 3, i)),
  ]).sort();
  const sum = [0, 0, 0],
    e = [0, 0, 0],
    f = [0, 0, 0];
  let outward = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const a = itemOf(positions, 3, indices[i]);
    vec3.cross(
      vec3.subtract(itemOf(positions, 3, indices[i + 1]), a, e),
      vec3.subtract(itemOf(positions, 3, indices[i + 2]), a, f),
      e,
    );
    vec3.add(sum, e, sum);
    if (vec3.dot(e, a) > 0) outward++;
  }
  return [
    radii.length / (triangles / 2 + 2),
    indices.length / 3 / triangles,
    radii[0],
    radii[radii.length - 1],
    outward / triangles,
    ...sum,
  ];
}

export const sphere: Workload = defineWorkload({
  id: 'sphere',
  title: 'Icosphere',
  unit: 'triangles',
  size: 20 * 4 ** 7,
  rivals: {
    icomesh: 'finds midpoints in a Map, and makes no normals',
  },
  allocating: ['icomesh'],
  create(size) {
    const options = {
      level: Math.max(0, Math.round(Math.log2(size / 20) / 2)),
      base: 'icosahedron',
    } as const;
    const meshSize = sphereSize(options),
      triangles = meshSize.indexCount / 3;
    return {
      items: triangles,
      bytes: 24 * meshSize.vertexCount + 12 * triangles,
      reference: () => [1, 1, 1, 1, 1, 0, 0, 0],
      contenders: {
        ...coreContenders(
          (core, arrays) => {
            const mesh = arrays.out(({ allocMesh }) => allocMesh(meshSize));
            return () => core.sphere(options, mesh);
          },
          (mesh) => sphereProperties(mesh, triangles),
        ),
        async icomesh(): Promise<Trial> {
          const { default: icomesh } = await loadIcomesh();
          let mesh: ReturnType<typeof icomesh>;
          return {
            run: () => (mesh = icomesh(options.level)),
            output: () =>
              sphereProperties({ positions: mesh.vertices, indices: mesh.triangles }, triangles),
          };
        },
      },
    };
  },
});

/** A patch's four children, by splitting its rows and then their columns as curves. */
function children(patch: number[]): number[][] {
  const halves = (net: number[]): number[][] => {
    const rows = [0, 12, 24, 36].map((at) =>
      bezier.splitCurve<number[]>(net.slice(at, at + 12), 0.5, { left: [], right: [] }),
    );
    return [rows.flatMap((row) => row.left), rows.flatMap((row) => row.right)];
  };
  const transposed = (net: number[]): number[] =>
    net.map((_, k) => net[12 * (Math.floor(k / 3) % 4) + 3 * Math.floor(k / 12) + (k % 3)]);
  const [left, right] = halves(patch).map((half) => halves(transposed(half)).map(transposed));
  return [left[0], right[0], left[1], right[1]];
}

export const subdivide: Workload = defineWorkload({
  id: 'subdivide',
  title: 'Teapot subdivision',
  unit: 'patches',
  size: 32 * 4 ** 4,
  rivals: { [OUR_LOOP]: '' },
  create(size) {
    const levels = Math.max(1, Math.floor(Math.log2(size / 32) / 2)),
      count = 32 * 4 ** levels;
    const descendants = (patch: number[], depth: number): number[][] =>
      depth === 0 ? [patch] : children(patch).flatMap((child) => descendants(child, depth - 1));
    return {
      items: count,
      bytes: 192 * (32 + count),
      reference: () =>
        concatenate(
          Array.from({ length: 32 }, (_, i) =>
            descendants([...itemOf(teapot(), 48, i)], levels),
          ).flat(),
        ),
      contenders: {
        ...coreContenders((core, arrays) => {
          const patches = arrays.copy(teapot()),
            out = arrays.floats(48 * count);
          return () => core.subdividePatches(patches, levels, out);
        }),
        [OUR_LOOP]: () => glMatrixSubdivision(teapot(), levels),
      },
    };
  },
});
