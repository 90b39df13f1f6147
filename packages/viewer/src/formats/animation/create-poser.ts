import type { Core, Mesh } from '@eyespace/core-as';
import type { Model } from '../model.js';
import { PosedModel } from './posed-model.js';

/** What {@link createPoser} returns. */
export interface Poser {
  /**
   * A mesh for each of the model's parts, placed as the parts are, and at first in the stored pose. Each pose
   * rewrites the same arrays. That of a part which nothing moves is the part's own.
   */
  readonly meshes: readonly Mesh[];
  /**
   * Poses the meshes. Before an animation's start and after its end, they hold still.
   *
   * @param animation - Its place in `model.animations`.
   * @throws `RangeError` if there is no such animation, or `seconds` is not finite.
   */
  pose(animation: number, seconds: number): void;
  /** Gives the meshes' space in the core's heap back. They must not be used after it. */
  dispose(): void;
}

/**
 * Plays a model's animations, with its skins and morph targets, on a core's kernels.
 *
 * @param model - From `readModel`, or a structured clone of one. It is not changed.
 * @throws `TypeError` if `model` or `core` is something else.
 * @example const poser = createPoser(model, createCore()); poser.pose(0, 1.25);
 */
export function createPoser(model: Model, core: Core): Poser {
  if (!Array.isArray(model?.parts) || !Array.isArray(model.animations))
    throw new TypeError('createPoser: model must be what readModel returned');
  if (typeof core?.skinVertices !== 'function')
    throw new TypeError('createPoser: core must be what createCore returned');
  const posed = new PosedModel(core, model),
    { length } = model.animations;
  let isDisposed = false;
  posed.pose(-1, 0);
  return {
    meshes: posed.meshes,
    pose(animation, seconds): void {
      if (isDisposed) throw new Error('pose: the poser has been disposed of');
      if (!Number.isInteger(animation) || animation < 0 || animation >= length)
        throw new RangeError(
          length === 0
            ? 'pose: the model has no animations'
            : `pose: animation must be an integer from 0 to ${length - 1}, got ${String(animation)}`,
        );
      if (!Number.isFinite(seconds))
        throw new RangeError(`pose: seconds must be a finite number, got ${String(seconds)}`);
      posed.pose(animation, seconds);
    },
    dispose(): void {
      if (!isDisposed) posed.dispose();
      isDisposed = true;
    },
  };
}
