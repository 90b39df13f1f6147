import { mat3, mat4, vec3 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { loadGlMatrix, loadThree, loadWgpuMatrix } from '../contenders/peers.js';
import { scalarTrial } from '../contenders/scalar.js';
import {
  eachVector,
  IN_PLACE,
  inAttribute,
  POINT_PEERS,
  pointPeers,
} from '../contenders/vector-peers.js';
import { itemOf, randomFloats, tabulate } from '../job/inputs.js';
import { alsoNoting, defineWorkload, SCALAR, type Trial, type Workload } from '../job/workload.js';

/** A turn about an axis that misses the origin, so that points stay in range however often it is applied. */
const turn = (): Float32Array => mat4.translate(mat4.axisRotation([1, 2, 3], 0.7), [3, 0, -1]);

const DIVIDES: string = 'also divides by w, as we do in project';

export const points: Workload = defineWorkload({
  id: 'points',
  title: 'Points through an affine matrix',
  unit: 'points',
  size: 100_000,
  rivals: { [SCALAR]: '', three: `${DIVIDES}; ${IN_PLACE}`, ...alsoNoting(DIVIDES, POINT_PEERS) },
  create(count) {
    const input = randomFloats(1, 3 * count),
      m = turn();
    return {
      items: count,
      bytes: 24 * count,
      reference: () => tabulate(count, 3, (i) => vec3.transformMat4(itemOf(input, 3, i), m)),
      contenders: {
        ...coreContenders((core, arrays) => {
          const from = arrays.copy(input),
            out = arrays.floats(3 * count);
          return () => core.transformPoints(m, from, out);
        }),
        [SCALAR]: () =>
          scalarTrial(
            [m, input],
            3 * count,
            ({ transformPoints }, [matrix, from, out]) =>
              () =>
                transformPoints(matrix, from, out, count),
          ),
        async three(): Promise<Trial> {
          const matrix = new (await loadThree()).Matrix4().fromArray(m);
          return inAttribute(input, (attribute) => attribute.applyMatrix4(matrix));
        },
        ...pointPeers(m, input),
      },
    };
  },
});

export const normals: Workload = defineWorkload({
  id: 'normals',
  title: 'Normals through a matrix',
  unit: 'normals',
  size: 100_000,
  rivals: { three: IN_PLACE, 'gl-matrix': '', 'wgpu-matrix': '' },
  create(count) {
    const input = randomFloats(1, 3 * count),
      m = turn(),
      inverseTranspose = Array.from(mat3.normalMatrix(m) ?? []);
    return {
      items: count,
      bytes: 24 * count,
      reference: () =>
        tabulate(count, 3, (i) =>
          vec3.normalize(vec3.transformMat3(itemOf(input, 3, i), inverseTranspose, [])),
        ),
      contenders: {
        ...coreContenders((core, arrays) => {
          const from = arrays.copy(input),
            out = arrays.floats(3 * count);
          return () => core.transformNormals(m, from, out);
        }),
        async three(): Promise<Trial> {
          const matrix = new (await loadThree()).Matrix3().fromArray(inverseTranspose);
          return inAttribute(input, (attribute) => attribute.applyNormalMatrix(matrix));
        },
        async 'gl-matrix'(): Promise<Trial> {
          const { normalize, transformMat3 } = (await loadGlMatrix()).vec3;
          return eachVector(input, (v) => normalize(v, transformMat3(v, v, inverseTranspose)));
        },
        async 'wgpu-matrix'(): Promise<Trial> {
          const { normalize, transformMat3 } = (await loadWgpuMatrix()).vec3n;
          // Its columns are padded to four numbers.
          const padded = [0, 3, 6].flatMap((at) => [...inverseTranspose.slice(at, at + 3), 0]);
          return eachVector(input, (v) => normalize(transformMat3(v, padded, v), v));
        },
      },
    };
  },
});

function camera(isZO: boolean): Float32Array {
  return mat4.multiply(
    (isZO ? mat4.perspectiveZO : mat4.perspective)(1, 1.5, 1, 20),
    mat4.lookAt([3, 2, 6], [0, 0, 0], [0, 1, 0]),
  );
}

export function project(isZO: boolean): Workload {
  return defineWorkload({
    id: isZO ? 'project-zo' : 'project',
    title: `Points to the window${isZO ? ', depth 0..1' : ''}`,
    unit: 'points',
    size: 100_000,
    rivals: POINT_PEERS,
    create(count) {
      const input = randomFloats(1, 3 * count),
        mvp = camera(isZO),
        viewport = [0, 0, 3, 2];
      // The peers get the viewport folded into their matrix. Both depth conventions give the same window coordinates.
      const folded = mat4.multiply<number[]>(mat4.viewport(0, 0, 3, 2), camera(false), []);
      return {
        items: count,
        bytes: 24 * count,
        reference: () =>
          tabulate(count, 3, (i) => vec3.project(itemOf(input, 3, i), camera(false), viewport)),
        contenders: {
          ...coreContenders((core, arrays) => {
            const from = arrays.copy(input),
              out = arrays.floats(3 * count),
              call = isZO ? core.projectPointsZO : core.projectPoints;
            return () => call(mvp, from, viewport, out);
          }),
          ...pointPeers(folded, input),
        },
      };
    },
  });
}

export function cull(isZO: boolean): Workload {
  return defineWorkload({
    id: isZO ? 'cull-zo' : 'cull',
    title: `Spheres against a frustum${isZO ? ', depth 0..1' : ''}`,
    unit: 'spheres',
    size: 100_000,
    rivals: { three: 'stops at the first plane that a sphere is outside' },
    create(count) {
      const m = camera(isZO);
      const { spheres, isVisible } = spheresClearOfPlanes(count);
      return {
        items: count,
        bytes: 17 * count,
        reference: () => isVisible,
        contenders: {
          ...coreContenders((core, arrays) => {
            const from = arrays.copy(spheres),
              out = arrays.out(({ alloc }) => alloc(Uint8Array, count)),
              call = isZO ? core.cullSpheresZO : core.cullSpheres;
            return () => call(m, from, out);
          }),
          async three(): Promise<Trial> {
            const three = await loadThree();
            const system = isZO ? three.WebGPUCoordinateSystem : three.WebGLCoordinateSystem;
            const frustum = new three.Frustum().setFromProjectionMatrix(
              new three.Matrix4().fromArray(m),
              system,
            );
            const sphere = new three.Sphere(),
              out = new Uint8Array(count);
            const run = (): void => {
              for (let i = 0; i < count; i++) {
                sphere.center.fromArray(spheres, 4 * i);
                sphere.radius = spheres[4 * i + 3];
                out[i] = +frustum.intersectsSphere(sphere);
              }
            };
            return { run, output: () => out };
          },
        },
      };
    },
  });
}

/** Scattered spheres, none so nearly touching a plane that rounding could change the answer. */
function spheresClearOfPlanes(count: number): { spheres: Float32Array; isVisible: Uint8Array } {
  const spheres = randomFloats(1, 4 * count, -6, 6),
    isVisible = new Uint8Array(count);
  const view = mat4.lookAt([3, 2, 6], [0, 0, 0], [0, 1, 0]),
    eye = [0.5, 0.5, 0.5];
  const halfY = 0.5,
    halfX = Math.atan(1.5 * Math.tan(halfY));
  for (let i = 0; i < count; i++) {
    const [x, y, z] = vec3.transformMat4(itemOf(spheres, 4, i), view, eye);
    const side = (offset: number, half: number): number =>
      Math.abs(offset) * Math.cos(half) + z * Math.sin(half);
    const outside = Math.max(side(x, halfX), side(y, halfY), z + 1, -z - 20);
    spheres[4 * i + 3] = Math.abs(outside - 0.3) < 0.01 ? 0.4 : 0.3;
    isVisible[i] = +(outside < spheres[4 * i + 3]);
  }
  return { spheres, isVisible };
}
