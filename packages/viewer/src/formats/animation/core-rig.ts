// A model's rigs in the form that the core's `buildRig` takes.

import { mat4, type RigClip, type RigInput, type RigTrack } from '@eyespace/core-as';
import type { Model } from '../model.js';
import type { Channel, Rig, RiggedModel } from './rig.js';

const PATHS = { translations: 'translation', rotations: 'rotation', scales: 'scale' } as const;
const INTERPOLATIONS = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const;

/** What {@link rigOf} returns. Its clips are the model's animations, in the same order. */
export interface ModelRig extends RigInput {
  parents: Int32Array;
  translations: Float32Array;
  rotations: Float32Array;
  scales: Float32Array;
  /** One for each node. */
  names: string[];
  /** Each is a `skin` for `poseMatrices`. */
  skins: { joints: Uint32Array; inverseBindMatrices: Float32Array }[];
}

/**
 * The nodes that move a model, as the argument of `core.buildRig`, or `undefined` if nothing moves. The rigs of several
 * files become one. Its places are measured from `model.origin`, and it has no tracks for morph weights.
 *
 * A node that is given as a matrix becomes a translation, a rotation and a scale. Those cannot hold a shear, so a matrix
 * that shears keeps its translation and the lengths of its axes, and loses the shear. `createPoser` keeps it.
 *
 * @param model - From `readModel`, or a structured clone of one. The result shares its keys, so do not change them.
 * @throws `TypeError` if `model` is something else.
 * @example const rig = core.buildRig(rigOf(model));
 */
export function rigOf(model: Model): ModelRig | undefined {
  checkModel('rigOf', model);
  const { rigs = [], animations }: RiggedModel = model,
    names = rigs.flatMap((rig) => rig.names),
    { length } = names;
  if (length === 0) return undefined;
  const [translations, rotations, scales] = [3, 4, 3].map(
      (width) => new Float32Array(width * length),
    ),
    parents = new Int32Array(length),
    skins: ModelRig['skins'] = [],
    clips: RigClip[] = [];
  let first = 0;
  for (const rig of rigs) {
    parents.set(
      rig.parents.map((parent) => (parent < 0 ? -1 : first + parent)),
      first,
    );
    translations.set(rig.rest.translations, 3 * first);
    rotations.set(rig.rest.rotations, 4 * first);
    scales.set(rig.rest.scales, 3 * first);
    for (const [node, matrix] of rig.matrices) {
      const { translation, rotation, scale } = mat4.decompose(matrix);
      translations.set(translation, 3 * (first + node));
      rotations.set(rotation, 4 * (first + node));
      scales.set(scale, 3 * (first + node));
    }
    for (const { joints, inverseBinds } of rig.skins)
      skins.push({
        joints: joints.map((joint) => first + joint),
        inverseBindMatrices: inverseBinds.slice(),
      });
    for (const { tracks } of clipsOf(rig, first))
      clips.push({ tracks, duration: animations[clips.length].duration });
    first += rig.parents.length;
  }
  return { parents, translations, rotations, scales, clips, names, skins };
}

export function checkModel(call: string, model: Model): void {
  if (!Array.isArray(model?.parts) || !Array.isArray(model.animations))
    throw new TypeError(`${call}: model must be what readModel returned`);
}

/** @param first - The number of the rig's first node. */
export function clipsOf({ clips }: Rig, first: number = 0): RigClip[] {
  return clips.map((channels) => ({
    tracks: lastOfEach(channels).flatMap(
      ({ property, offset, size, times, values, interpolation }): RigTrack[] =>
        property === 'weights'
          ? []
          : [
              {
                node: first + offset / size,
                path: PATHS[property],
                times,
                values,
                interpolation: INTERPOLATIONS[interpolation],
              },
            ],
    ),
  }));
}

/** glTF forbids two channels with one target, but some files have them. */
export function lastOfEach(channels: readonly Channel[]): Channel[] {
  return [
    ...new Map(
      channels.map((channel) => [`${channel.property} ${channel.offset}`, channel]),
    ).values(),
  ];
}
