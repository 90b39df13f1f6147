import type { Rgb } from '../../scene/sketch.js';
import { figure } from '../dom.js';

/** How two RGBA pictures differ in 8-bit steps, over the pixels where either has more than the background. */
export function describeDifference([left, right]: Uint8Array[], background: Rgb): string {
  const [red, green, blue] = Array.from(background, (channel) => 255 * channel),
    isBare = (pixels: Uint8Array, at: number): boolean =>
      Math.abs(pixels[at] - red) < 1 &&
      Math.abs(pixels[at + 1] - green) < 1 &&
      Math.abs(pixels[at + 2] - blue) < 1;
  let count = 0,
    sum = 0,
    most = 0;
  for (let at = 0; at < left.length; at += 4) {
    if (isBare(left, at) && isBare(right, at)) continue;
    for (let k = at; k < at + 3; k++, count++) {
      const gap = Math.abs(left[k] - right[k]);
      sum += gap;
      most = Math.max(most, gap);
    }
  }
  if (most <= 1) return 'The two sides are the same, to 1 step of 255.';
  return `The two sides differ by ${figure(sum / count, 1)} of 255 on average, and ${most} at most.`;
}
