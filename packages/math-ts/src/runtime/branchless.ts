// `Math.min` and `Math.max` are branches, which scattered data mispredicts. These have none. For two f32s
// they round only if one dwarfs the other, and an infinity may give NaN.

export function least(a: number, b: number): number {
  return 0.5 * (a + b - Math.abs(a - b));
}

export function greatest(a: number, b: number): number {
  return 0.5 * (a + b + Math.abs(a - b));
}
