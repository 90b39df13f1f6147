// The characters as three's objects, and three's own way to animate them.

import type { AnimationClip, Object3D, SkinnedMesh } from 'three';
import { type Characters, CHECKED, FRAME_SECONDS, JOINTS } from '../job/characters.js';
import { concatenate } from '../job/inputs.js';
import type { Trial } from '../job/workload.js';
import { loadThree } from './peers.js';

const PROPERTIES = { translation: 'position', rotation: 'quaternion', scale: 'scale' } as const;

export interface Figures {
  figures: Object3D[];
  clips: AnimationClip[];
  /** What a renderer does with them on the CPU: world matrices, and then each skeleton's matrices. */
  render(): void;
  /** The joint matrices of the first few. */
  output(): Float32Array;
}

export async function figuresOf({
  count,
  rig,
  inverseBindMatrices,
  roots,
}: Characters): Promise<Figures> {
  const three = await loadThree(),
    scene = new three.Scene(),
    inverses = Array.from({ length: JOINTS }, (_, i) =>
      new three.Matrix4().fromArray(inverseBindMatrices, 16 * i),
    ),
    // Every joint has a vertex, so that each one counts towards the bounds.
    geometry = new three.BufferGeometry()
      .setAttribute('position', new three.BufferAttribute(rig.translations, 3))
      .setAttribute(
        'skinIndex',
        new three.BufferAttribute(
          new Uint8Array(4 * JOINTS).map((_, i) => i >> 2),
          4,
        ),
      )
      .setAttribute(
        'skinWeight',
        new three.BufferAttribute(new Float32Array(4 * JOINTS).fill(0.25), 4),
      ),
    material = new three.MeshBasicMaterial();
  const meshes = Array.from({ length: count }, (_, i): SkinnedMesh => {
    const mesh = new three.SkinnedMesh(geometry, material),
      bones = inverses.map(() => new three.Bone());
    bones.forEach((bone, k) => {
      bone.name = `joint${k}`;
      bone.position.fromArray(rig.translations, 3 * k);
      bone.quaternion.fromArray(rig.rotations, 4 * k);
      bone.scale.fromArray(rig.scales, 3 * k);
      (bones[rig.parents[k]] ?? mesh).add(bone);
    });
    mesh.bind(new three.Skeleton(bones, inverses), new three.Matrix4());
    mesh.applyMatrix4(new three.Matrix4().fromArray(roots, 16 * i));
    scene.add(mesh);
    return mesh;
  });
  const clips = rig.clips.map(({ tracks }) => {
    const own = tracks.map(({ node, path, times, values }) => {
      const Track = path === 'rotation' ? three.QuaternionKeyframeTrack : three.VectorKeyframeTrack;
      return new Track(`joint${node}.${PROPERTIES[path]}`, times, values);
    });
    return new three.AnimationClip('', -1, own);
  });
  return {
    figures: meshes,
    clips,
    render(): void {
      scene.updateMatrixWorld();
      for (const { skeleton } of meshes) skeleton.update();
    },
    output: () =>
      concatenate(
        meshes.slice(0, CHECKED).map(({ skeleton }) => skeleton.boneMatrices as Float32Array),
      ),
  };
}

/** Time runs on by one frame in each run, so a track's search starts at the key that it found last. */
export async function mixerPlaying(characters: Characters): Promise<Trial> {
  const { AnimationMixer } = await loadThree(),
    { figures, clips, render, output } = await figuresOf(characters),
    mixers = figures.map((figure) => new AnimationMixer(figure));
  function play(seconds: number): void {
    for (const mixer of mixers) mixer.update(seconds);
    render();
  }
  function rewind(): void {
    mixers.forEach((mixer, i) => {
      clips.forEach((clip, k) => {
        const action = mixer.clipAction(clip).play();
        action.weight = characters.weights[k][i];
        action.time = characters.starts[i] % clip.duration;
      });
    });
    play(0);
  }
  rewind();
  return { run: () => play(FRAME_SECONDS), output: () => (rewind(), output()) };
}
