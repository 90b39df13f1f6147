import { mat3, mat4 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { IN_DOUBLES, IN_OBJECTS, MATRIX_PEERS, matrixPeers } from '../contenders/matrix-peers.js';
import { loadGlMatrix, loadGlmw, loadThree } from '../contenders/peers.js';
import {
  addresses,
  doubles,
  type Form,
  objects,
  perItem,
  views,
  wrapAll,
} from '../contenders/per-item.js';
import { scalarTrial } from '../contenders/scalar.js';
import {
  composeEach,
  itemOf,
  randomFloats,
  randomMatrices,
  randomPoses,
  tabulate,
} from '../job/inputs.js';
import { alsoNoting, defineWorkload, SCALAR, type Trial, type Workload } from '../job/workload.js';

/** gl-matrix takes typed or plain arrays. */
type GlForm = (stride: number) => Form<Float32Array | number[]>;

export const multiply: Workload = defineWorkload({
  id: 'multiply',
  title: 'Matrix products',
  unit: 'matrices',
  size: 10_000,
  rivals: { [SCALAR]: '', ...MATRIX_PEERS },
  create(count) {
    const left = randomMatrices(1, count),
      right = randomMatrices(4, count);
    return {
      items: count,
      bytes: 192 * count,
      reference: () =>
        tabulate(count, 16, (i) => mat4.multiply(itemOf(left, 16, i), itemOf(right, 16, i))),
      contenders: {
        ...coreContenders((core, arrays) => {
          const a = arrays.copy(left),
            b = arrays.copy(right),
            out = arrays.floats(16 * count);
          return () => core.multiplyMatrices(a, b, out);
        }),
        [SCALAR]: () =>
          scalarTrial(
            [left, right],
            16 * count,
            ({ multiplyMatrices }, [a, b, out]) =>
              () =>
                multiplyMatrices(a, b, out, count),
          ),
        ...matrixPeers(({ form, multiply: product }) => {
          const a = wrapAll(form, left),
            b = wrapAll(form, right);
          return perItem(form, count, (out, i) => product(out, a[i], b[i]));
        }),
      },
    };
  },
});

export const multiplyFew: Workload = {
  ...multiply,
  id: 'multiply-few',
  title: 'Matrix products, a small batch',
  size: 16,
  isFixedSize: true,
};

export const invert: Workload = defineWorkload({
  id: 'invert',
  title: 'Matrix inverses',
  unit: 'matrices',
  size: 10_000,
  rivals: MATRIX_PEERS,
  create(count) {
    const matrices = randomMatrices(1, count);
    return {
      items: count,
      bytes: 128 * count,
      reference: () => tabulate(count, 16, (i) => mat4.invert(itemOf(matrices, 16, i))),
      contenders: {
        ...coreContenders((core, arrays) => {
          const m = arrays.copy(matrices),
            out = arrays.floats(16 * count);
          return () => core.invertMatrices(m, out);
        }),
        ...matrixPeers(({ form, invert: inverse }) => {
          const m = wrapAll(form, matrices);
          return perItem(form, count, (out, i) => inverse(out, m[i]));
        }),
      },
    };
  },
});

const INVERTS_ALL: string = 'inverts the whole 4×4 matrix';

export const normalMatrices: Workload = defineWorkload({
  id: 'normal-matrices',
  title: 'Normal matrices',
  unit: 'matrices',
  size: 10_000,
  rivals: {
    'gl-matrix': INVERTS_ALL,
    'gl-matrix, doubles': `${INVERTS_ALL}; ${IN_DOUBLES}`,
    three: IN_OBJECTS,
  },
  create(count) {
    const matrices = randomMatrices(1, count);
    async function glMatrix(form: GlForm): Promise<Trial> {
      const { normalFromMat4 } = (await loadGlMatrix()).mat3;
      const m = wrapAll(form(16), matrices);
      return perItem(form(9), count, (out, i) => normalFromMat4(out, m[i]));
    }
    return {
      items: count,
      bytes: 100 * count,
      reference: () => tabulate(count, 9, (i) => mat3.normalMatrix(itemOf(matrices, 16, i))),
      contenders: {
        ...coreContenders((core, arrays) => {
          const m = arrays.copy(matrices),
            out = arrays.floats(9 * count);
          return () => core.normalMatrices(m, out);
        }),
        'gl-matrix': () => glMatrix(views),
        'gl-matrix, doubles': () => glMatrix(doubles),
        async three(): Promise<Trial> {
          const { Matrix3, Matrix4 } = await loadThree();
          const m = wrapAll(objects(Matrix4, 16), matrices);
          return perItem(objects(Matrix3, 9), count, (out, i) => out.getNormalMatrix(m[i]));
        },
      },
    };
  },
});

export const compose: Workload = defineWorkload({
  id: 'compose',
  title: 'Matrices from translation, rotation and scale',
  unit: 'matrices',
  size: 10_000,
  rivals: { 'gl-matrix': '', 'gl-matrix, doubles': IN_DOUBLES, three: IN_OBJECTS, glmw: '' },
  create(count) {
    const poses = randomPoses(1, count);
    const [translations, rotations, scales] = poses;
    async function glMatrix(form: GlForm): Promise<Trial> {
      const { fromRotationTranslationScale } = (await loadGlMatrix()).mat4;
      const t = wrapAll(form(3), translations),
        r = wrapAll(form(4), rotations),
        s = wrapAll(form(3), scales);
      return perItem(form(16), count, (out, i) =>
        fromRotationTranslationScale(out, r[i], t[i], s[i]),
      );
    }
    return {
      items: count,
      bytes: 104 * count,
      reference: () => composeEach(poses),
      contenders: {
        ...coreContenders((core, arrays) => {
          const [t, r, s] = poses.map(arrays.copy),
            out = arrays.floats(16 * count);
          return () => core.composeMatrices(t, r, s, out);
        }),
        'gl-matrix': () => glMatrix(views),
        'gl-matrix, doubles': () => glMatrix(doubles),
        async three(): Promise<Trial> {
          const { Matrix4, Quaternion, Vector3 } = await loadThree();
          const [t, s] = [translations, scales].map((packed) =>
            wrapAll(objects(Vector3, 3), packed),
          );
          const r = wrapAll(objects(Quaternion, 4), rotations);
          return perItem(objects(Matrix4, 16), count, (out, i) => out.compose(t[i], r[i], s[i]));
        },
        async glmw(): Promise<Trial> {
          const glmw = await loadGlmw();
          const [t, s] = [translations, scales].map((packed) =>
            wrapAll(addresses(glmw.vec3, 3), packed),
          );
          const r = wrapAll(addresses(glmw.vec4, 4), rotations);
          const { fromRotationTranslationScale } = glmw.mat4;
          return perItem(addresses(glmw.mat4, 16), count, (out, i) =>
            fromRotationTranslationScale(out, r[i], t[i], s[i]),
          );
        },
      },
    };
  },
});

export const world: Workload = defineWorkload({
  id: 'world',
  title: 'World matrices of a random tree',
  unit: 'nodes',
  size: 10_000,
  rivals: alsoNoting(
    'multiplies the affine bottom row, which only our TypeScript skips',
    MATRIX_PEERS,
  ),
  create(count) {
    // The root is the identity, so that a peer needs no copy for it: its product with itself will do.
    const locals = randomMatrices(1, count);
    locals.set(mat4.identity());
    const parents = Int32Array.from(randomFloats(7, count, 0, 0.999), (share, i) =>
      i === 0 ? -1 : Math.floor(share * i),
    );
    const worldOf = (i: number): ArrayLike<number> =>
      i === 0 ? mat4.identity() : mat4.multiply(worldOf(parents[i]), itemOf(locals, 16, i));
    return {
      items: count,
      bytes: 132 * count,
      reference: () => tabulate(count, 16, worldOf),
      contenders: {
        ...coreContenders((core, arrays) => {
          const m = arrays.copy(locals),
            links = arrays.copy(parents),
            out = arrays.floats(16 * count);
          return () => core.worldMatrices(m, links, out);
        }),
        ...matrixPeers(({ form, multiply: product }) => {
          const m = wrapAll(form, locals);
          return perItem(form, count, (out, i, worlds) =>
            product(out, i === 0 ? m[0] : worlds[parents[i]], m[i]),
          );
        }),
      },
    };
  },
});
