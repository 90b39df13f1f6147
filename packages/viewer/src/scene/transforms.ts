import { mat3, mat4, quat } from '@eyespace/core-as';
import { RADIANS } from '../state/camera-moves.js';
import type { CameraState, ViewerState } from '../state/state.js';
import { Watch } from './watch.js';

/** A projection as the call that makes it. */
export interface ProjectionCall {
  name: 'perspective' | 'frustum' | 'ortho';
  args: number[];
}

export function projectionCall(camera: CameraState, viewAspect: number): ProjectionCall {
  const { projection: name, matchView, near, far } = camera;
  if (name === 'perspective')
    return {
      name,
      args: [camera.fovyDegrees * RADIANS, matchView ? viewAspect : camera.aspect, near, far],
    };
  const { left, right, bottom, top } = camera[name],
    k = matchView ? viewAspect : 1;
  return { name, args: [k * left, k * right, bottom, top, near, far] };
}

/** The matrices of a state, in doubles. They are rewritten in place. */
export class Transforms {
  readonly model: Float64Array = new Float64Array(16);
  readonly view: Float64Array = new Float64Array(16);
  readonly projection: Float64Array = new Float64Array(16);
  readonly modelView: Float64Array = new Float64Array(16);
  readonly normalMatrix: Float64Array = new Float64Array(9);
  readonly viewProjection: Float64Array = new Float64Array(16);
  readonly mvp: Float64Array = new Float64Array(16);
  /** Whether the model matrix turns counter-clockwise triangles clockwise. */
  isMirrored: boolean = false;
  /** Rises when any matrix changes. */
  version: number = 0;
  /** Rises when eye space changes, which is all that lighting depends on. */
  eyeVersion: number = 0;

  private readonly eyeInputs: Watch = new Watch();
  private readonly inputs: Watch = new Watch();

  update(
    { transform, camera }: ViewerState,
    placement: ArrayLike<number>,
    viewAspect: number,
  ): void {
    if (this.eyeInputs.changed(transform, placement, camera.eye, camera.target, camera.up)) {
      const [x, y, z] = transform.rotationDegrees.map((degrees) => degrees * RADIANS);
      mat4.compose(
        transform.translation,
        quat.fromEuler(x, y, z, 'xyz', []),
        transform.scale,
        this.model,
      );
      mat4.multiply(this.model, placement, this.model);
      mat4.lookAt(camera.eye, camera.target, camera.up, this.view);
      mat4.multiply(this.view, this.model, this.modelView);
      mat3.normalMatrix(this.modelView, this.normalMatrix);
      this.isMirrored = mat4.determinant(this.model) < 0;
      this.eyeVersion++;
    }
    if (this.inputs.changed(this.eyeVersion, camera, viewAspect)) {
      const { name, args } = projectionCall(camera, viewAspect);
      Reflect.apply(mat4[name], undefined, [...args, this.projection]);
      mat4.multiply(this.projection, this.view, this.viewProjection);
      mat4.multiply(this.projection, this.modelView, this.mvp);
      this.version++;
    }
  }
}

/** The inverse of a matrix that the state's limits keep invertible. */
export function inverse(m: ArrayLike<number>): number[] {
  return mat4.invert<number[]>(m, []) ?? mat4.identity<number[]>([]);
}
