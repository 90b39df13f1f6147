// Where the two views lie on the canvas, and what the second one sees.

import { bounds, mat4, quat, vec3 } from '@eyespace/core-as';
import { RADIANS } from '../state/camera-moves.js';
import type { ViewerState } from '../state/state.js';
import { inverse, type Transforms } from './transforms.js';

/** x, y, width and height in device pixels from the bottom left, as `gl.viewport` takes them. */
export type Viewport = [x: number, y: number, width: number, height: number];

export interface View {
  viewport: Viewport;
  /** From the scene's eye space, and from its world space, to this view's clip space. */
  eyeToClip: Float32Array;
  worldToClip: Float32Array;
  /** Taken off clip z, it brings a line about a three-hundredth nearer, clear of the surface that it lies on. */
  lineBias: number;
  isOutside: boolean;
}

export function viewports(width: number, height: number, hasOutside: boolean): Viewport[] {
  if (!hasOutside) return [[0, 0, width, height]];
  const left = Math.ceil(0.45 * width),
    top = Math.ceil(0.36 * height);
  if (width > 1.25 * height)
    return [
      [0, 0, left, height],
      [left, 0, Math.max(1, width - left), height],
    ];
  return [
    [0, height - top, width, top],
    [0, 0, width, Math.max(1, height - top)],
  ];
}

const biasFor = (projection: ArrayLike<number>): number => Math.abs(projection[14]) / 300;

export function cameraView(viewport: Viewport, transforms: Transforms): View {
  return {
    viewport,
    eyeToClip: mat4.copy(transforms.projection),
    worldToClip: mat4.copy(transforms.viewProjection),
    lineBias: biasFor(transforms.projection),
    isOutside: false,
  };
}

/** The corners of the view volume in eye space. Bits 0, 1 and 2 of the index are x, y and depth. */
export function frustumCorners({ projection }: Transforms): number[][] {
  const back = inverse(projection);
  return Array.from({ length: 8 }, (_, i) =>
    vec3.transformMat4<number[]>([i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1], back, []),
  );
}

/** Half the side of the unit cube, as the outside view draws it. */
export const CUBE_SIZE: number = 3;

/**
 * From eye space to what the outside view shows: world space at 0, eye space at 1, and the unit cube at
 * 2. Every step is a projective map, so straight lines stay straight on the way.
 */
export function morphMatrix(
  { outside: { morph }, camera }: ViewerState,
  transforms: Transforms,
): number[] {
  if (morph <= 1) {
    const { translation, rotation } = mat4.decompose(inverse(transforms.view));
    return mat4.compose<number[]>(
      vec3.scale(translation, 1 - morph),
      quat.slerp(rotation, quat.identity(), morph),
      [1, 1, 1],
      [],
    );
  }
  // Depth is drawn along −z, as in eye space, since the flip to a left-handed cube would pass through a plane.
  const warp = mat4.multiply<number[]>(
    mat4.scaling([CUBE_SIZE, CUBE_SIZE, -CUBE_SIZE]),
    transforms.projection,
    [],
  );
  // Any multiple of a projection is the same map. This one leaves w near 1, which paces the blend evenly.
  const scale = camera.projection === 'ortho' ? 1 : 2 / (camera.near + camera.far),
    t = morph - 1;
  return warp.map((entry, i) => (i % 5 === 0 ? 1 - t : 0) + t * scale * entry);
}

/** Sees the whole frustum, and the origin, from the state's direction. */
export function outsideView(viewport: Viewport, state: ViewerState, transforms: Transforms): View {
  const morph = morphMatrix(state, transforms),
    { yawDegrees, pitchDegrees, zoom } = state.outside;
  const landmarks = [
    ...frustumCorners(transforms),
    ...(state.outside.morph <= 1 ? [[0, 0, 0]] : []),
  ];
  const { center, radius } = bounds([
    ...landmarks.flatMap((corner) => vec3.transformMat4<number[]>(corner, morph, [])),
    0,
    0,
    0,
  ]);
  const aspect = viewport[2] / viewport[3],
    distance = (4.2 * radius) / zoom / Math.min(aspect, 1);
  const turn = mat4.rotateX(mat4.rotationY(yawDegrees * RADIANS), -pitchDegrees * RADIANS);
  const observer = mat4.lookAt(
    vec3.add(center, vec3.transformMat4([0, 0, distance], turn), []),
    center,
    [0, 1, 0],
    [],
  );
  const lens = mat4.perspective(0.5, aspect, distance / 20, distance + 20 * radius, []);
  const eyeToClip = mat4.multiply(mat4.multiply(lens, observer, []), morph, []);
  return {
    viewport,
    eyeToClip: mat4.copy(eyeToClip),
    worldToClip: mat4.multiply(eyeToClip, transforms.view),
    lineBias: biasFor(lens) / 4,
    isOutside: true,
  };
}
