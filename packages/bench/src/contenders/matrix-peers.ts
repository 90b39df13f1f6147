// What several peers can do to 4×4 matrices, with the destination first.

import { loadGlMatrix, loadGlmw, loadThree, loadTwgl, loadWgpuMatrix } from './peers.js';
import { addresses, doubles, type Form, objects, views } from './per-item.js';
import type { Preparation, Trial } from '../job/workload.js';

export interface MatrixPeer<M> {
  form: Form<M>;
  multiply(out: M, a: M, b: M): unknown;
  invert(out: M, m: M): unknown;
}

export const IN_DOUBLES: string = 'keeps doubles in plain arrays, which no GPU takes';
export const IN_OBJECTS: string = 'keeps doubles in objects, which no GPU takes';

export const MATRIX_PEERS = {
  'gl-matrix': '',
  'gl-matrix, doubles': IN_DOUBLES,
  'wgpu-matrix': '',
  'twgl.js': '',
  three: IN_OBJECTS,
  glmw: '',
};

export function matrixPeers(
  prepare: <M>(peer: MatrixPeer<M>) => Trial,
): Record<keyof typeof MATRIX_PEERS, Preparation> {
  const glMatrix = async (form: Form<Float32Array | number[]>): Promise<Trial> => {
    const { multiply, invert } = (await loadGlMatrix()).mat4;
    return prepare({ form, multiply, invert });
  };
  return {
    'gl-matrix': () => glMatrix(views(16)),
    'gl-matrix, doubles': () => glMatrix(doubles(16)),
    async 'wgpu-matrix'(): Promise<Trial> {
      const { multiply, inverse } = (await loadWgpuMatrix()).mat4;
      return prepare({
        form: views(16),
        multiply: (out, a, b) => multiply(a, b, out),
        invert: (out, m) => inverse(m, out),
      });
    },
    async 'twgl.js'(): Promise<Trial> {
      const { multiply, inverse } = (await loadTwgl()).m4;
      return prepare({
        form: views(16),
        multiply: (out, a, b) => multiply(a, b, out),
        invert: (out, m) => inverse(m, out),
      });
    },
    async three(): Promise<Trial> {
      const form = objects((await loadThree()).Matrix4, 16);
      return prepare({
        form,
        multiply: (out, a, b) => out.multiplyMatrices(a, b),
        invert: (out, m) => out.copy(m).invert(),
      });
    },
    async glmw(): Promise<Trial> {
      const { mat4 } = await loadGlmw();
      return prepare({ form: addresses(mat4, 16), multiply: mat4.multiply, invert: mat4.invert });
    },
  };
}
