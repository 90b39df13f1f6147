import type { CoreBase, Poses, RigCalls, RigLayer } from '@eyespace/math-ts';
import { checkInteger, invalid } from '@eyespace/math-ts/internal';
import type { AnimationClip, Object3D, SkinnedMesh } from 'three';
import { checkCore, checkRevision, checkType, refusal } from './checks.js';
import { CrowdFigure } from './crowd-figure.js';
import { CrowdSkin } from './crowd-skin.js';
import { type FigureRig, nodesOfClone, rigOfFigure, skinnedMeshesOf } from './figure-rig.js';
import { updateAheadOfRenderer } from './world-matrices.js';

/** What {@link animateCrowd} returns. */
export interface Crowd {
  /** The name of each node that a layer's `mask` has a factor for: the bones, what the clips move, and their ancestors. */
  readonly names: readonly string[];
  /** The tracks that it does not play, such as morph weights or a material's colour, each as "clip: track". */
  readonly skippedTracks: readonly string[];
  /**
   * Poses every figure, as `core.sampleRig` does with these layers. It is fastest after the figures have been moved
   * for the frame.
   */
  update(layers: readonly RigLayer[]): void;
  /** Writes one figure's pose to its own bones and updates their world matrices, for picking or to read a bone's place. */
  syncBones(figure: number): void;
  /** Hands the figures back to three, with their bones as they were last written. A second call does nothing. */
  dispose(): void;
}

const CALL: string = 'animateCrowd';

const MOST_NAMED: number = 20;

const FIELDS = ['clips', 'times', 'weights'] as const;

const animated: WeakSet<Object3D> = /* @__PURE__ */ new WeakSet();

/**
 * Plays clips on many figures at once, in place of an `AnimationMixer` for each. Their skinned meshes, and whatever
 * hangs on their bones, then draw in those poses wherever each figure stands. The first figure's pose now is the rest
 * pose of all. A track that it does not play is named in a warning, and in `skippedTracks`.
 *
 * @param figures - Clones of one model, by `SkeletonUtils.clone`.
 * @throws `TypeError`, with the reason, for a figure that is no such clone or is in another crowd.
 * @example
 * const crowd = animateCrowd(core, figures, gltf.animations);
 * crowd.update([{ clips: 0, times, loop: true }]);
 */
export function animateCrowd(
  core: CoreBase & RigCalls,
  figures: readonly Object3D[],
  clips: readonly AnimationClip[],
): Crowd {
  checkRevision(CALL);
  checkCore<RigCalls>(CALL, core, 'sampleRig', 'rigCalls');
  checkArguments(figures, clips);
  const model = rigOfFigure(CALL, figures[0], clips),
    parts = figures.map((figure, i) => partsOf(model, figure, i)),
    skin = new CrowdSkin(parts),
    rig = core.buildRig(model.input);

  const { length: count } = figures,
    widths = [3, 4, 3]
      .map((width) => width * model.nodes.length)
      .concat(16, 16 * skin.joints.length),
    arrays = widths.map((width) => core.alloc(Float32Array, width * count)),
    [translations, rotations, scales, roots, matrices] = arrays,
    poses: Poses = { translations, rotations, scales },
    options = { roots, skin },
    tops = topsOf(model),
    posed = model.nodes.flatMap((node, i) => (model.posed.has(node) ? i : [])),
    unposed = model.nodes.flatMap((node, i) => (model.posed.has(node) ? [] : i));
  const members = parts.map(({ nodes, meshes }, i) => {
    const own = arrays.map((array, k) => array.subarray(widths[k] * i, widths[k] * (i + 1))),
      share = {
        pose: { translations: own[0], rotations: own[1], scales: own[2] },
        root: own[3],
        matrices: own[4],
      },
      ownOptions = { roots: share.root, skin },
      remake = (): void => void core.poseMatrices(rig, share.pose, ownOptions, share.matrices);
    animated.add(figures[i]);
    return new CrowdFigure(
      figures[i],
      nodes,
      tops.map((top) => nodes[top]),
      meshes,
      skin,
      share,
      remake,
    );
  });
  let isDisposed = false;

  function checkInUse(call: string): void {
    if (isDisposed) throw new TypeError(`${call}: the crowd has been disposed of`);
  }

  function update(layers: readonly RigLayer[]): void {
    checkInUse('crowd.update');
    checkOneForEach(layers, count);
    core.sampleRig(rig, layers, poses);
    for (let i = 0; i < count; i++) {
      updateAheadOfRenderer(members[i].object);
      members[i].readRoot();
      members[i].readNodes(unposed);
      members[i].markPosed();
    }
    core.poseMatrices(rig, poses, options, matrices);
  }
  update([]);

  const { skippedTracks } = model;
  if (skippedTracks.length > 0) warnOf(skippedTracks);
  return {
    names: model.nodes.map(({ name }) => name),
    skippedTracks,
    update,
    syncBones(figure) {
      checkInUse('crowd.syncBones');
      const member = members[checkInteger('crowd.syncBones', 'figure', figure, 0, count - 1)];
      updateAheadOfRenderer(member.object);
      member.syncBones(posed);
    },
    dispose() {
      if (isDisposed) return;
      isDisposed = true;
      for (const member of members) {
        member.dispose();
        animated.delete(member.object);
      }
      for (const each of [rig, ...arrays]) core.free(each);
    },
  };
}

function warnOf(tracks: readonly string[]): void {
  const rest =
    tracks.length > MOST_NAMED
      ? `, and ${tracks.length - MOST_NAMED} more in crowd.skippedTracks`
      : '';
  console.warn(
    `${CALL} plays only the position, quaternion and scale of objects that it finds inside figures[0]. It does not play ${tracks.slice(0, MOST_NAMED).join(', ')}${rest}`,
  );
}

function checkArguments(figures: readonly Object3D[], clips: readonly AnimationClip[]): void {
  if (!Array.isArray(figures) || figures.length === 0)
    throw invalid(
      CALL,
      'figures',
      'an array of one or more objects',
      figures,
      Array.isArray(figures),
    );
  const seen = new Set<Object3D>();
  for (const [i, figure] of figures.entries()) {
    checkType(CALL, `figures[${i}]`, figure, 'Object3D');
    if (animated.has(figure) || seen.has(figure))
      throw refusal(CALL, `figures[${i}]`, 'it is in a crowd already');
    seen.add(figure);
  }
  if (!Array.isArray(clips) || !clips.every((clip) => Array.isArray(clip?.tracks)))
    throw invalid(CALL, 'clips', 'an array of AnimationClips', clips, false);
}

/** The core would blame the length of an array that the app has never seen. */
function checkOneForEach(layers: readonly RigLayer[], count: number): void {
  for (let i = 0; i < layers?.length; i++) {
    for (const field of FIELDS) {
      const values = layers[i]?.[field];
      if (typeof values === 'object' && values?.length !== count && values?.length !== 1)
        throw invalid(
          'crowd.update',
          `layers[${i}].${field}`,
          `one number, or one for each of the ${count} figures`,
          values,
          true,
        );
    }
  }
}

function partsOf(
  model: FigureRig,
  figure: Object3D,
  number: number,
): { nodes: Object3D[]; meshes: SkinnedMesh[] } {
  const nodes = nodesOfClone(CALL, model, figure, number),
    own = new Set(nodes),
    meshes = skinnedMeshesOf(figure);
  if (meshes.some(({ skeleton }) => skeleton.bones.some((bone) => !own.has(bone))))
    throw refusal(
      CALL,
      `figures[${number}]`,
      'a bone of its skeleton is not its own; make the clones with SkeletonUtils.clone',
    );
  return { nodes, meshes };
}

/** The numbers of the posed nodes that have no posed ancestor. */
function topsOf({ nodes, posed, input: { parents } }: FigureRig): number[] {
  const isCovered: boolean[] = [];
  return nodes.flatMap((node, i) => {
    const isBelow = isCovered[parents[i]] === true;
    isCovered[i] = isBelow || posed.has(node);
    return isCovered[i] && !isBelow ? i : [];
  });
}
