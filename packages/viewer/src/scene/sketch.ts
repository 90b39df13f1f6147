import { vec3 } from '@eyespace/core-as';
import type { PartialState, ViewerState } from '../state/state.js';

export type Point = ArrayLike<number>;
export type Rgb = ArrayLike<number>;

export interface Pen {
  color: Rgb;
  /** In CSS pixels. */
  width: number;
  alpha?: number;
  /** The share of its opacity that is left where a surface hides it. Default 0.25. */
  hidden?: number;
}

export interface Label {
  text: string;
  position: Point;
  color: Rgb;
  isBelow?: boolean;
}

/** Something that can be dragged. */
export interface Handle {
  name: string;
  position: Point;
  moveTo(position: Point, state: ViewerState): PartialState;
}

/** The floats of a stroke: its start and width, its end and hidden opacity, and its RGBA. */
export const STROKE_FLOATS: number = 12;

/** Lines, dots, labels and handles to put over the scene, in world space. */
export class Sketch {
  readonly strokes: number[] = [];
  readonly labels: Label[] = [];
  readonly handles: Handle[] = [];

  line(from: Point, to: Point, { color, width, alpha = 1, hidden = 0.25 }: Pen): void {
    this.strokes.push(
      from[0],
      from[1],
      from[2],
      width,
      to[0],
      to[1],
      to[2],
      hidden,
      color[0],
      color[1],
      color[2],
      alpha,
    );
  }

  path(points: readonly Point[], pen: Pen): void {
    for (let i = 1; i < points.length; i++) this.line(points[i - 1], points[i], pen);
  }

  /** A disc with a rim of another colour, which shows on any background. */
  dot(position: Point, pen: Pen, rim: Rgb): void {
    this.line(position, position, { ...pen, color: rim, width: pen.width + 3 });
    this.line(position, position, pen);
  }

  /** A line whose end tapers to a point. */
  arrow(from: Point, to: Point, pen: Pen): void {
    this.line(from, to, pen);
    for (let step = 0; step < 8; step++) {
      const along = (k: number): Point => vec3.lerp(to, from, 0.014 * k, []);
      this.line(along(step), along(step + 1), { ...pen, width: pen.width + step });
    }
  }
}
