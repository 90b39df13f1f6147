import { type Core, createCoreWith, type Mesh, rigCalls } from '@eyespace/core-as';
import type { Model } from '../model.js';
import { checkModel } from './core-rig.js';
import { PosedModel, type PoseLayer } from './posed-model.js';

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
  /**
   * Poses the meshes in a blend of animations. Where the weights on a node or a morph target sum to less than 1, the stored
   * pose has the remainder.
   *
   * @throws `RangeError` as above, or if a weight is negative or not finite.
   */
  pose(layers: readonly PoseLayer[]): void;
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
  checkModel('createPoser', model);
  if (typeof core?.skinVertices !== 'function')
    throw new TypeError('createPoser: core must be what createCore returned');
  const posed = new PosedModel(withRigCalls(core), model),
    { length } = model.animations;
  let isDisposed = false;
  posed.pose([]);
  return {
    meshes: posed.meshes,
    pose(what: number | readonly PoseLayer[], seconds?: number): void {
      if (isDisposed) throw new Error('pose: the poser has been disposed of');
      const isList = Array.isArray(what),
        layers = isList ? what : [{ animation: what, seconds }];
      for (let i = 0; i < layers.length; i++)
        checkLayer(isList ? `layers[${i}].` : '', layers[i] ?? {}, length);
      posed.pose(layers);
    },
    dispose(): void {
      if (!isDisposed) posed.dispose();
      isDisposed = true;
    },
  };
}

function checkLayer(
  prefix: string,
  { animation, seconds, weight = 1 }: PoseLayer,
  count: number,
): void {
  if (count === 0) throw new RangeError('pose: the model has no animations');
  if (!Number.isInteger(animation) || animation < 0 || animation >= count)
    throw new RangeError(
      `pose: ${prefix}animation must be an integer from 0 to ${count - 1}, got ${String(animation)}`,
    );
  if (!Number.isFinite(seconds))
    throw new RangeError(`pose: ${prefix}seconds must be a finite number, got ${String(seconds)}`);
  if (!Number.isFinite(weight) || weight < 0)
    throw new RangeError(
      `pose: ${prefix}weight must be a finite number that is not negative, got ${String(weight)}`,
    );
}

/** A core from `createCoreWith` need not have them, and then samples in TypeScript. */
function withRigCalls(core: Core): Core {
  if (typeof core.sampleRig === 'function') return core;
  const { buildRig, sampleRig } = createCoreWith([rigCalls], { backend: 'ts' });
  return { ...core, buildRig, sampleRig };
}
