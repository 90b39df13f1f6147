import { quat, vec3 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { IN_DOUBLES, IN_OBJECTS } from '../contenders/matrix-peers.js';
import { loadGlMatrix, loadThree, loadWgpuMatrix } from '../contenders/peers.js';
import { doubles, objects, perItem, views, wrapAll } from '../contenders/per-item.js';
import { itemOf, randomFloats, randomMatrices, randomPoses, tabulate } from '../job/inputs.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';

const JOINTS: number = 64;

export const slerp: Workload = defineWorkload({
  id: 'slerp',
  title: 'Quaternions part of the way to others',
  unit: 'quaternions',
  size: 100_000,
  rivals: {
    'gl-matrix': '',
    'gl-matrix, doubles': IN_DOUBLES,
    'wgpu-matrix': '',
    three: IN_OBJECTS,
    'three, flat': '',
  },
  create(count) {
    const [a, b] = [1, 5].map((seed) => randomPoses(seed, count)[1]),
      t = randomFloats(9, count, 0, 1);
    async function glMatrix(form: typeof views | typeof doubles): Promise<Trial> {
      const { quat: peer } = await loadGlMatrix(),
        each = form(4) as ReturnType<typeof views>,
        [as, bs] = [a, b].map((packed) => wrapAll(each, packed));
      return perItem(each, count, (out, i) => peer.slerp(out, as[i], bs[i], t[i]));
    }
    return {
      items: count,
      bytes: 52 * count,
      reference: () =>
        tabulate(count, 4, (i) => quat.slerp(itemOf(a, 4, i), itemOf(b, 4, i), t[i], [])),
      contenders: {
        ...coreContenders((core, arrays) => {
          const [from, to, shares] = [a, b, t].map(arrays.copy),
            out = arrays.floats(4 * count);
          return () => core.slerpQuaternions(from, to, shares, out);
        }),
        'gl-matrix': () => glMatrix(views),
        'gl-matrix, doubles': () => glMatrix(doubles),
        async 'wgpu-matrix'(): Promise<Trial> {
          const { quat: peer } = await loadWgpuMatrix(),
            [as, bs] = [a, b].map((packed) => wrapAll(views(4), packed));
          return perItem(views(4), count, (out, i) => peer.slerp(as[i], bs[i], t[i], out));
        },
        async three(): Promise<Trial> {
          const form = objects((await loadThree()).Quaternion, 4),
            [as, bs] = [a, b].map((packed) => wrapAll(form, packed));
          return perItem(form, count, (out, i) => out.slerpQuaternions(as[i], bs[i], t[i]));
        },
        async 'three, flat'(): Promise<Trial> {
          const { slerpFlat } = (await loadThree()).Quaternion,
            // It takes typed arrays too, as three's own animation gives it.
            [out, from, to] = [
              new Float32Array(4 * count),
              a,
              b,
            ] as ArrayLike<number>[] as number[][];
          const run = (): void => {
            for (let i = 0; i < count; i++) slerpFlat(out, 4 * i, from, 4 * i, to, 4 * i, t[i]);
          };
          return { run, output: () => out };
        },
      },
    };
  },
});

export const skin: Workload = defineWorkload({
  id: 'skin',
  title: `Vertices and normals skinned by four of ${JOINTS} joints`,
  unit: 'vertices',
  size: 35_000,
  rivals: {
    three:
      'getVertexPosition leaves out the normals, and multiplies each bone by its inverse at every vertex',
  },
  create(count) {
    const [positions, normals] = [1, 2].map((seed) => randomFloats(seed, 3 * count)),
      joints = Uint16Array.from(randomFloats(3, 4 * count, 0, JOINTS - 0.01)),
      matrices = randomMatrices(5, JOINTS);
    const weights = randomFloats(4, 4 * count, 0.1, 1).map(
      (value, i, all) => value / itemOf(all, 4, i >> 2).reduce((sum, each) => sum + each),
    );
    const posed = (i: number): number[] =>
      [0, 1, 2, 3].reduce(
        (sum, k) => {
          const moved = vec3.transformMat4(
            itemOf(positions, 3, i),
            itemOf(matrices, 16, joints[4 * i + k]),
            [],
          );
          return vec3.addScaled(sum, moved, weights[4 * i + k], sum);
        },
        [0, 0, 0],
      );
    return {
      items: count,
      bytes: 72 * count,
      reference: () => tabulate(count, 3, posed),
      contenders: {
        ...coreContenders(
          (core, { copy, out }) => {
            const input = {
                positions: copy(positions),
                normals: copy(normals),
                joints: copy(joints),
                weights: copy(weights),
              },
              pose = copy(matrices);
            const result = out(({ alloc }) => ({
              positions: alloc(Float32Array, 3 * count),
              normals: alloc(Float32Array, 3 * count),
            }));
            return () => core.skinVertices(input, pose, result);
          },
          (result) => result.positions,
        ),
        async three(): Promise<Trial> {
          const { Bone, BufferAttribute, BufferGeometry, Matrix4, Skeleton, SkinnedMesh, Vector3 } =
            await loadThree();
          const bones = Array.from({ length: JOINTS }, () => new Bone());
          const mesh = new SkinnedMesh(
            new BufferGeometry()
              .setAttribute('position', new BufferAttribute(positions, 3))
              .setAttribute('skinIndex', new BufferAttribute(joints, 4))
              .setAttribute('skinWeight', new BufferAttribute(weights, 4)),
          );
          mesh.bind(new Skeleton(bones), new Matrix4());
          bones.forEach((bone, j) => bone.matrixWorld.fromArray(matrices, 16 * j));
          const vertex = new Vector3(),
            out = new Float32Array(3 * count);
          const run = (): void => {
            for (let i = 0; i < count; i++) mesh.getVertexPosition(i, vertex).toArray(out, 3 * i);
          };
          return { run, output: () => out };
        },
      },
    };
  },
});
