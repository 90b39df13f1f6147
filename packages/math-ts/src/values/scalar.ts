import type { Numbers } from './destination.js';

/** Euclidean length. `Math.hypot` is slow, so it serves only where the squares leave a double's range. */
export function norm(x: number, y: number, z: number, w: number = 0): number {
  const squared = x * x + y * y + z * z + w * w;
  return squared > 1e-290 && squared < 1e290 ? Math.sqrt(squared) : Math.hypot(x, y, z, w);
}

/** Whether the first `length` numbers agree within `epsilon`, relative to their size above 1. */
export function nearlyEqual(a: Numbers, b: Numbers, length: number, epsilon: number): boolean {
  for (let i = 0; i < length; i++) {
    const difference = Math.abs(a[i] - b[i]) / Math.max(1, Math.abs(a[i]), Math.abs(b[i]));
    if (a[i] !== b[i] && !(difference <= epsilon)) return false;
  }
  return true;
}
