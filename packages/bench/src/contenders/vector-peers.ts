// How peers work through packed x y z vectors.

import type { BufferAttribute } from 'three';
import type { Preparation, Trial } from '../job/workload.js';
import { IN_OBJECTS } from './matrix-peers.js';
import { loadGlMatrix, loadGlmw, loadThree, loadTwgl, loadWgpuMatrix } from './peers.js';
import { addresses, objects, perItem, wrapAll } from './per-item.js';

export const IN_PLACE: string = 'works in place, on half the memory';

/** Through one reused array of doubles, which is faster than a typed view for each vector. */
export function eachVector(packed: Float32Array, step: (v: number[]) => unknown): Trial {
  const out = new Float32Array(packed.length);
  const v = [0.5, 0.5, 0.5];
  return {
    run(): void {
      for (let i = 0; i < packed.length; i += 3) {
        v[0] = packed[i];
        v[1] = packed[i + 1];
        v[2] = packed[i + 2];
        step(v);
        out[i] = v[0];
        out[i + 1] = v[1];
        out[i + 2] = v[2];
      }
    },
    output: () => out,
  };
}

/** In place, in one of three's attributes. The step must keep the values in range when it is repeated. */
export async function inAttribute(
  packed: Float32Array,
  step: (attribute: BufferAttribute) => unknown,
): Promise<Trial> {
  const attribute = new (await loadThree()).BufferAttribute(packed.slice(), 3);
  return { run: () => step(attribute), output: () => attribute.array };
}

export const POINT_PEERS = {
  'gl-matrix': '',
  'wgpu-matrix': '',
  'twgl.js': '',
  'three, objects': IN_OBJECTS,
  glmw: '',
};

/** Every peer that takes points through a 4×4 matrix. All of them divide by w. */
export function pointPeers(
  matrix: ArrayLike<number>,
  points: Float32Array,
): Record<keyof typeof POINT_PEERS, Preparation> {
  const m = Array.from(matrix),
    count = points.length / 3;
  return {
    async 'gl-matrix'(): Promise<Trial> {
      const { transformMat4 } = (await loadGlMatrix()).vec3;
      return eachVector(points, (v) => transformMat4(v, v, m));
    },
    async 'wgpu-matrix'(): Promise<Trial> {
      const { transformMat4 } = (await loadWgpuMatrix()).vec3n;
      return eachVector(points, (v) => transformMat4(v, m, v));
    },
    async 'twgl.js'(): Promise<Trial> {
      const { transformPoint } = (await loadTwgl()).m4;
      return eachVector(points, (v) => transformPoint(m, v, v));
    },
    async 'three, objects'(): Promise<Trial> {
      const { Matrix4, Vector3 } = await loadThree();
      const form = objects(Vector3, 3),
        from = wrapAll(form, points),
        transform = new Matrix4().fromArray(m);
      return perItem(form, count, (out, i) => out.copy(from[i]).applyMatrix4(transform));
    },
    async glmw(): Promise<Trial> {
      const { mat4, vec3 } = await loadGlmw();
      const form = addresses(vec3, 3),
        from = wrapAll(form, points),
        transform = addresses(mat4, 16).wrap(Float32Array.from(m));
      const { transformMat4 } = vec3;
      return perItem(form, count, (out, i) => transformMat4(out, from[i], transform));
    },
  };
}
