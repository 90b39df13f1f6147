import { bezier, createCore, mat4, patchesSize, teapot, vec3 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { GL_MATRIX_LIGHTING, glMatrixLighting } from '../contenders/gl-matrix-lighting.js';
import { loadThree } from '../contenders/peers.js';
import { scalarTrial } from '../contenders/scalar.js';
import { concatenate, itemOf, tabulate } from '../job/inputs.js';
import { litScene, packScene, premultiply, referenceColors } from '../job/lit-scene.js';
import { teapotSamples, teapotSegments, THREE_TEAPOT, threeTeapot } from './surfaces.js';
import { defineWorkload, OUR_LOOP, SCALAR, type Trial, type Workload } from '../job/workload.js';

/** The documented accuracy of colours. */
const tolerance: number = 5e-4;

export const lighting: Workload = defineWorkload({
  id: 'lighting',
  title: 'Blinn lighting by four point lights',
  unit: 'vertices',
  size: 100_000,
  tolerance,
  rivals: {
    [SCALAR]: 'handles only this kind of light and model',
    [OUR_LOOP]: GL_MATRIX_LIGHTING,
  },
  create(count) {
    const mesh = createCore({ backend: 'ts' }).tessellatePatches(teapot(), {
      segments: Math.max(1, Math.ceil(Math.sqrt(count / 32)) - 1),
    });
    const positions = mesh.positions.slice(0, 3 * count),
      normals = mesh.normals.slice(0, 3 * count),
      scene = litScene();
    return {
      items: count,
      bytes: 40 * count,
      reference: () => referenceColors(positions, normals, scene),
      contenders: {
        ...coreContenders((core, arrays) => {
          const p = arrays.copy(positions),
            n = arrays.copy(normals),
            out = arrays.floats(4 * count);
          return () => core.lightVertices(p, n, scene, out);
        }),
        [SCALAR]: () =>
          scalarTrial(
            [packScene(premultiply(scene)), positions, normals],
            4 * count,
            ({ lightVertices }, [packed, p, n, out]) =>
              () =>
                lightVertices(packed, scene.lights.length, p, n, out, count),
          ),
        async [OUR_LOOP](): Promise<Trial> {
          const light = await glMatrixLighting(premultiply(scene)),
            out = new Float32Array(4 * count);
          return { run: () => light(positions, normals, out), output: () => out };
        },
      },
    };
  },
});

export const frame: Workload = defineWorkload({
  id: 'frame',
  title: 'A whole frame: tessellate, transform, light',
  unit: 'vertices',
  size: 32 * 33 * 33,
  tolerance,
  rivals: { 'three + our loop': `its teapot ${THREE_TEAPOT}; its lighting ${GL_MATRIX_LIGHTING}` },
  allocating: ['three + our loop'],
  create(size) {
    const options = { segments: teapotSegments(size) },
      meshSize = patchesSize(32, options),
      count = meshSize.vertexCount;
    const scene = litScene(),
      mvp = mat4.multiply(mat4.perspective(0.7, 1.5, 1, 50), scene.modelView);
    return {
      items: count,
      bytes: (24 + 24 + 40) * count + 4 * meshSize.indexCount,
      reference(): Float32Array {
        const [positions, normals] = [bezier.patchPoint, bezier.patchNormal].map((sample) =>
          teapotSamples(options.segments, sample),
        );
        return concatenate([
          tabulate(count, 3, (i) => vec3.transformMat4(itemOf(positions, 3, i), mvp)),
          referenceColors(positions, normals, scene),
        ]);
      },
      contenders: {
        ...coreContenders((core, arrays) => {
          const patches = arrays.copy(teapot()),
            outMesh = arrays.out(({ allocMesh }) => allocMesh(meshSize)),
            moved = arrays.floats(3 * count),
            colors = arrays.floats(4 * count);
          return () => {
            const { positions, normals } = core.tessellatePatches(patches, options, outMesh);
            return [
              core.transformPoints(mvp, positions, moved),
              core.lightVertices(positions, normals, scene, colors),
            ];
          };
        }, concatenate),
        async 'three + our loop'(): Promise<Trial> {
          const toNewell = mat4.rotateX(mat4.translation([0, 0, 3.15 / 2]), Math.PI / 2);
          const make = await threeTeapot(options.segments),
            colors = new Float32Array(4 * count);
          const light = await glMatrixLighting(
            premultiply({ ...scene, modelView: mat4.multiply(scene.modelView, toNewell) }),
          );
          const matrix = new (await loadThree()).Matrix4().fromArray(mat4.multiply(mvp, toNewell));
          let moved: ArrayLike<number>;
          const run = (): void => {
            const { position, normal } = make().attributes;
            light(position.array as Float32Array, normal.array as Float32Array, colors);
            moved = position.applyMatrix4(matrix).array;
          };
          return { run, output: () => concatenate([moved, colors]) };
        },
      },
    };
  },
});
