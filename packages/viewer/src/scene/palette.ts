import type { Rgb } from './sketch.js';
import type { VectorName } from './vertex-journey.js';

/** The colours of everything on the canvas that is not lit. */
export interface Palette {
  background: Rgb;
  outsideBackground: Rgb;
  ink: Rgb;
  accent: Rgb;
  vectors: Readonly<Record<VectorName, Rgb>>;
}

export const DARK: Palette = {
  background: [0.075, 0.082, 0.102],
  outsideBackground: [0.11, 0.12, 0.15],
  ink: [0.88, 0.9, 0.95],
  accent: [0.6, 0.55, 1],
  vectors: {
    n: [0.35, 0.9, 0.55],
    l: [1, 0.85, 0.3],
    v: [0.45, 0.85, 1],
    r: [1, 0.5, 0.4],
    h: [0.95, 0.55, 1],
  },
};

export const LIGHT: Palette = {
  background: [0.945, 0.95, 0.965],
  outsideBackground: [0.89, 0.9, 0.925],
  ink: [0.13, 0.15, 0.2],
  accent: [0.36, 0.28, 0.82],
  vectors: {
    n: [0.05, 0.6, 0.25],
    l: [0.8, 0.55, 0],
    v: [0, 0.55, 0.75],
    r: [0.88, 0.25, 0.15],
    h: [0.72, 0.2, 0.8],
  },
};
