// What orbiting, panning and zooming do to the camera's settings.

import { mat4, quat, vec3 } from '@eyespace/core-as';
import type { CameraState, PartialState, Sides, Triple } from './state.js';

export const RADIANS: number = Math.PI / 180;

type Move = PartialState<CameraState>;

export function toTriple(v: ArrayLike<number>): Triple {
  return [v[0], v[1], v[2]];
}

const offsetOf = ({ eye, target }: CameraState): number[] =>
  vec3.subtract<number[]>(eye, target, []);
const axesOf = ({
  eye,
  target,
  up,
}: CameraState): ReturnType<typeof mat4.cameraFrame<Float32Array>> =>
  mat4.cameraFrame(mat4.lookAt(eye, target, up, []));

function scaled({ left, right, bottom, top }: Sides, k: number): Sides {
  return { left: k * left, right: k * right, bottom: k * bottom, top: k * top };
}

/** Half the height of what is seen, at the target's distance. */
export function halfHeight(camera: CameraState): number {
  const { projection, ortho, frustum, near, fovyDegrees } = camera;
  if (projection === 'ortho') return (ortho.top - ortho.bottom) / 2;
  const slope =
    projection === 'frustum'
      ? (frustum.top - frustum.bottom) / 2 / near
      : Math.tan((fovyDegrees * RADIANS) / 2);
  return slope * vec3.length(offsetOf(camera));
}

/** Turns about `up`, and tilts without passing over the pole. Radians. */
export function orbit(camera: CameraState, yaw: number, pitch: number): Move {
  const { u, v } = axesOf(camera),
    offset = offsetOf(camera);
  const up = vec3.length(camera.up) > 0 ? camera.up : v;
  const polar = vec3.angle(offset, up);
  const tilt = Math.min(Math.max(polar - pitch, 0.02), Math.PI - 0.02) - polar;
  const turn = quat.multiply(quat.fromAxisAngle(up, yaw, []), quat.fromAxisAngle(u, tilt, []), []);
  return {
    eye: toTriple(vec3.add(camera.target, vec3.transformQuat(offset, turn, offset), offset)),
  };
}

/** Moves the picture by these shares of its height. */
export function pan(camera: CameraState, right: number, up: number): Move {
  const { u, v } = axesOf(camera),
    k = -2 * halfHeight(camera);
  const shift = vec3.addScaled(vec3.scale(u, k * right, []), v, k * up, []);
  return {
    eye: toTriple(vec3.add(camera.eye, shift, [])),
    target: toTriple(vec3.add(camera.target, shift, [])),
  };
}

/** Multiplies the distance to the target. The clipping planes come along, so that the model stays between them. */
export function zoom(camera: CameraState, factor: number): Move {
  const offset = offsetOf(camera),
    distance = vec3.length(offset);
  const k = Math.min(Math.max(factor, 0.05 / distance), 500 / distance);
  if (camera.projection === 'ortho') return { ortho: scaled(camera.ortho, factor) };
  return {
    eye: toTriple(vec3.addScaled(camera.target, offset, k, [])),
    near: k * camera.near,
    far: Math.max(camera.far + (k - 1) * distance, 1.1 * k * camera.near),
    frustum: scaled(camera.frustum, k),
  };
}

/** A new field of view, with the camera moved so that whatever is at the target keeps its size. */
export function dollyZoom(camera: CameraState, fovyDegrees: number): Move {
  const factor =
    Math.tan((camera.fovyDegrees * RADIANS) / 2) / Math.tan((fovyDegrees * RADIANS) / 2);
  return { ...zoom(camera, factor), fovyDegrees };
}

/** Frames a sphere, in a view of this aspect, from the present direction. */
export function fit(
  camera: CameraState,
  center: ArrayLike<number>,
  radius: number,
  aspect: number,
): Move {
  const half = Math.max(radius, 1e-3) / Math.min(aspect, 1);
  const slope = Math.tan((camera.fovyDegrees * RADIANS) / 2);
  const distance = Math.max(half / slope, 1.3 * radius),
    near = Math.min(0.27 * distance, (distance - radius) / 2);
  const square: Sides = { left: -1, right: 1, bottom: -1, top: 1 };
  return {
    target: toTriple(center),
    eye: toTriple(vec3.addScaled(center, vec3.normalize(offsetOf(camera), []), distance, [])),
    near,
    far: distance + 3.2 * radius,
    frustum: scaled(square, near * slope),
    ortho: scaled(square, half),
  };
}
