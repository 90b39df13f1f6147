// One of a crowd's figures and its clips, as a rig. The rig has the bones, the objects that a clip moves, and their
// ancestors below the figure.

import type { RigClip, RigInput, RigTrack } from '@eyespace/math-ts';
import {
  type AnimationClip,
  InterpolateDiscrete,
  InterpolateLinear,
  type KeyframeTrack,
  type Object3D,
  PropertyBinding,
  Quaternion,
  type SkinnedMesh,
  Vector3,
} from 'three';
import { flagsOf, refusal } from './checks.js';

const PATHS: ReadonlyMap<string, RigTrack['path']> = /* @__PURE__ */ new Map([
  ['position', 'translation'],
  ['quaternion', 'rotation'],
  ['scale', 'scale'],
]);

/** three's `AdditiveAnimationBlendMode`. Importing it would stop an older three from loading the helpers at all. */
const ADDITIVE: number = 2501;

export interface FigureRig {
  /** Each parent comes before its children. */
  nodes: Object3D[];
  /** Those that are bones or are animated. Each other node is only an ancestor of one. */
  posed: Set<Object3D>;
  input: RigInput & { parents: number[] };
  /** As "clip: track". */
  skippedTracks: string[];
}

export function skinnedMeshesOf(figure: Object3D): SkinnedMesh[] {
  const meshes: SkinnedMesh[] = [];
  figure.traverse((object) => {
    if (flagsOf(object).isSkinnedMesh && (object as SkinnedMesh).skeleton)
      meshes.push(object as SkinnedMesh);
  });
  return meshes;
}

export function rigOfFigure(
  call: string,
  figure: Object3D,
  clips: readonly AnimationClip[],
): FigureRig {
  const posed = new Set<Object3D>(
      skinnedMeshesOf(figure).flatMap(({ skeleton }) => skeleton.bones),
    ),
    skippedTracks: string[] = [];
  const played = clips.map((clip) =>
    clip.tracks.flatMap((track) => {
      const found = (clip.blendMode as number) === ADDITIVE ? undefined : playable(figure, track);
      if (found) posed.add(found.target);
      else skippedTracks.push(`${clip.name}: ${track.name}`);
      return found ?? [];
    }),
  );

  const needed = new Set(posed),
    nodes: Object3D[] = [];
  for (const node of needed) {
    if (!node?.parent || node === figure)
      throw refusal(
        call,
        'figures[0]',
        'a bone of its skeleton is not inside it; make the clones with SkeletonUtils.clone',
      );
    if (node.parent !== figure) needed.add(node.parent);
  }
  figure.traverse((object) => needed.has(object) && nodes.push(object));
  const numbers = new Map(nodes.map((node, i) => [node, i])),
    places = nodes.map(placeOf);
  const input = {
    parents: nodes.map(({ parent }) => numbers.get(parent as Object3D) ?? -1),
    translations: places.flatMap(({ position }) => position.toArray()),
    rotations: places.flatMap(({ quaternion: { x, y, z, w } }) => [x, y, z, w]),
    scales: places.flatMap(({ scale }) => scale.toArray()),
    clips: played.map((tracks, i): RigClip => ({
      tracks: tracks.map(({ target, ...track }) => ({
        node: numbers.get(target) as number,
        ...track,
      })),
      duration: Math.max(0, clips[i].duration),
    })),
  };
  return { nodes, posed, input, skippedTracks };
}

export function placeOf(object: Object3D): Pick<Object3D, 'position' | 'quaternion' | 'scale'> {
  if (object.matrixAutoUpdate) return object;
  const place = { position: new Vector3(), quaternion: new Quaternion(), scale: new Vector3() };
  object.matrix.decompose(place.position, place.quaternion, place.scale);
  return place;
}

/** The figure itself is the app's to place, so a track that moves it is not played. */
function playable(
  figure: Object3D,
  track: KeyframeTrack,
): (Omit<RigTrack, 'node'> & { target: Object3D }) | undefined {
  const { nodeName, objectName, objectIndex, propertyName, propertyIndex } =
      PropertyBinding.parseTrackName(track.name),
    node = PropertyBinding.findNode(figure, nodeName) as Partial<SkinnedMesh> | null,
    bones = objectName === 'bones' ? node?.skeleton?.bones : undefined,
    target = objectName
      ? (bones?.find(({ name }) => name === objectIndex) ?? bones?.[Number(objectIndex)])
      : node,
    path = PATHS.get(propertyName),
    interpolation = interpolationOf(track);
  if (!target || target === figure || !path || !interpolation || propertyIndex !== undefined)
    return undefined;
  return {
    target: target as Object3D,
    path,
    interpolation,
    times: track.times,
    values: track.values,
  };
}

function interpolationOf(track: KeyframeTrack): RigTrack['interpolation'] {
  const { createInterpolant } = track as { createInterpolant?: object };
  if (createInterpolant && 'isInterpolantFactoryMethodGLTFCubicSpline' in createInterpolant)
    return 'cubic';
  if (track.getInterpolation() === InterpolateLinear) return 'linear';
  return track.getInterpolation() === InterpolateDiscrete ? 'step' : undefined;
}

/** A clone's own objects for the rig's nodes. They are found by their places, since things may have been added since. */
export function nodesOfClone(
  call: string,
  { nodes, input }: FigureRig,
  clone: Object3D,
  number: number,
): Object3D[] {
  const own: Object3D[] = [];
  nodes.forEach((node, i) => {
    const { children } = own[input.parents[i]] ?? clone,
      atSamePlace: Object3D | undefined = children[node.parent?.children.indexOf(node) ?? -1],
      twin =
        atSamePlace?.name === node.name && atSamePlace.type === node.type
          ? atSamePlace
          : children.find(({ name }) => name && name === node.name);
    if (!twin)
      throw refusal(
        call,
        `figures[${number}]`,
        `it is no clone of the first, since it lacks the ${node.type} '${node.name}'`,
      );
    own.push(twin);
  });
  return own;
}
