// Instances in front of a camera. None is near a plane of the frustum, and no two have nearly the same depth,
// so that neither rounding nor a library's kind of bound can change which are listed, or in what order.

import { mat4 } from '@eyespace/core-as';
import { composeEach, randomFloats, randomPoses } from './inputs.js';

export const LENS = { fovy: 1, aspect: 1.5, near: 1, far: 250 } as const;
export const EYE: readonly number[] = [3, 2, 6];
/** Around a shape that is centred on its origin. */
export const BOUNDS: Float32Array = /* @__PURE__ */ Float32Array.of(0, 0, 0, 0.25);

export interface Crowd {
  viewProjection: Float32Array;
  translations: Float32Array;
  rotations: Float32Array;
  scales: Float32Array;
  matrices: Float32Array;
  /** The numbers of those in view, in order. */
  visible: number[];
}

export function crowdOf(count: number, shareInView: number): Crowd {
  const [translations, rotations, scales] = randomPoses(1, count),
    chances = randomFloats(5, count, 0, 1),
    ranks = shuffled(count),
    visible: number[] = [];
  for (let i = 0; i < count; i++) {
    const depth = 10 + (200 * ranks[i]) / count,
      halfHeight = depth * Math.tan(LENS.fovy / 2);
    // From −1 to 1 is across the picture.
    let [x, y] = translations.subarray(3 * i, 3 * i + 2);
    if (i === 0 || chances[i] < shareInView) visible.push(i);
    else if (translations[3 * i + 2] < 0) x += 1.25 * Math.sign(x);
    else y += 1.25 * Math.sign(y);
    translations.set(
      [EYE[0] + x * LENS.aspect * halfHeight, EYE[1] + y * halfHeight, EYE[2] - depth],
      3 * i,
    );
  }
  const viewProjection = mat4.translate(
    mat4.perspective(LENS.fovy, LENS.aspect, LENS.near, LENS.far),
    EYE.map((value) => -value),
  );
  const matrices = composeEach([translations, rotations, scales]);
  return { viewProjection, translations, rotations, scales, matrices, visible };
}

export function nearFirst({ translations }: Crowd, indices: ArrayLike<number>): number[] {
  return Array.from(indices).sort((a, b) => translations[3 * b + 2] - translations[3 * a + 2]);
}

function shuffled(count: number): Uint32Array {
  const ranks = new Uint32Array(count);
  randomFloats(6, count, 0, 0.999).forEach((share, i) => {
    const other = Math.floor(share * (i + 1));
    ranks[i] = ranks[other];
    ranks[other] = i;
  });
  return ranks;
}
