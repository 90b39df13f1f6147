import type { Color } from '@eyespace/core-as';

export function rgb(color: Color): number[] {
  return typeof color === 'number' ? [color, color, color] : Array.from(color).slice(0, 3);
}

export const saturate = (value: number): number => (value > 0 ? Math.min(value, 1) : 0);

// Like OpenGL's fixed pipeline, the viewer lights colours as they are displayed. glTF's are linear.

export function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4;
}

export function toDisplay(linear: number): number {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}
