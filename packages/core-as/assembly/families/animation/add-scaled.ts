import { Lanes } from '../../simd/lanes';

export function addScaled(a: usize, b: usize, scale: f32, out: usize, count: usize): void {
  const scales = f32x4.splat(scale),
    end = count * 4;
  let at: usize = 0;
  for (; at + 16 <= end; at += 16)
    v128.store(out + at, Lanes.mulAdd(scales, v128.load(b + at), v128.load(a + at)));
  for (; at < end; at += 4) store<f32>(out + at, scale * load<f32>(b + at) + load<f32>(a + at));
}
