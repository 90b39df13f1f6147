// Rigs with clips as exporters write them, and the same in three's objects, whose mixer is the reference.

import * as THREE from 'three';
import { items } from './index.js';

const PROPERTIES = { translation: 'position', rotation: 'quaternion', scale: 'scale' };

const unit = (numbers) => numbers.map((x) => x / Math.hypot(...numbers));

const VALUES = {
  translation: (random) => [...random.floats(3)],
  // Far apart, of either sign, and not quite unit.
  rotation: (random) => unit([...random.floats(4)]).map((x) => x * 1.0001),
  scale: (random) => [...random.floats(3, 0.7, 1.3)],
};

/** One key or several, unevenly spaced, some at the same time, and perhaps none at 0. */
function randomTimes(random) {
  let time = random.pick([0, 0, 0.25]);
  return Float32Array.from({ length: random.pick([1, 2, 5, 12]) }, (_, i) =>
    i === 0 ? time : (time += random.pick([0, 1, 1, 1]) * random(0.1, 0.4)),
  );
}

function randomClip(random, nodeCount) {
  const shared = randomTimes(random),
    tracks = [];
  for (let node = 0; node < nodeCount; node++) {
    for (const [path, value] of Object.entries(VALUES)) {
      if (random() < 0.3) continue;
      const times = random() < 0.5 ? shared : randomTimes(random),
        interpolation = random.pick(['linear', 'linear', 'linear', 'step', 'cubic']),
        near = value(random);
      // A cubic between opposite quaternions passes by zero, where no two roundings agree.
      const key = () =>
        interpolation === 'cubic'
          ? [
              near.map(() => random(-1, 1)),
              near.map((x) => x + random(-0.2, 0.2)),
              near.map(() => random(-1, 1)),
            ].flat()
          : value(random);
      tracks.push({
        node,
        path,
        interpolation,
        times,
        values: Float32Array.from([...times].flatMap(key)),
      });
    }
  }
  return { tracks };
}

/** Its nodes are in a random order, so parents may come after their children. */
export function randomRig(random, count = random.pick([1, 3, 4, 9])) {
  const order = Array.from({ length: count }, (_, i) => [random(), i])
      .sort(([a], [b]) => a - b)
      .map(([, i]) => i),
    parents = [],
    rest = (value) => Float32Array.from(order.flatMap(() => value(random)));
  order.forEach((node, k) => (parents[node] = order[random.integer(k + 1) - 1] ?? -1));
  return {
    parents,
    translations: rest(VALUES.translation),
    rotations: rest(() => unit(VALUES.rotation(random))),
    scales: rest(VALUES.scale),
    clips: [0, 1, 2].map(() => randomClip(random, count)),
  };
}

/** glTF's cubic spline, from its specification. three's loader does not export its own. */
class CubicSpline extends THREE.Interpolant {
  copySampleValue_(key) {
    return this.interpolate_(key + 1, 0, 0, 1);
  }

  interpolate_(next, start, time, end) {
    const { valueSize: size, sampleValues: values, resultBuffer: result } = this,
      span = end - start,
      t = (time - start) / span,
      at = (key, part, k) => values[size * (3 * key + part) + k] ?? 0;
    for (let k = 0; k < size; k++)
      result[k] =
        (2 * t ** 3 - 3 * t ** 2 + 1) * at(next - 1, 1, k) +
        span * (t ** 3 - 2 * t ** 2 + t) * at(next - 1, 2, k) +
        (3 * t ** 2 - 2 * t ** 3) * at(next, 1, k) +
        span * (t ** 3 - t ** 2) * at(next, 0, k);
    if (size === 4) result.set(unit([...result.subarray(0, 4)]));
    return result;
  }
}

function threeTrack({ node, path, times, values, interpolation }) {
  const Track = path === 'rotation' ? THREE.QuaternionKeyframeTrack : THREE.VectorKeyframeTrack,
    isUnit = path === 'rotation' && interpolation !== 'cubic',
    track = new Track(
      `n${node}.${PROPERTIES[path]}`,
      times,
      isUnit ? items(values, 4).flatMap(unit) : values,
    );
  if (interpolation === 'step') track.setInterpolation(THREE.InterpolateDiscrete);
  if (interpolation === 'cubic') {
    const size = path === 'rotation' ? 4 : 3;
    track.createInterpolant = (result) => new CubicSpline(track.times, track.values, size, result);
    track.createInterpolant.isInterpolantFactoryMethodGLTFCubicSpline = true;
    track.getValueSize = () => size;
  }
  return track;
}

export const threeClips = ({ clips }) =>
  clips.map(({ tracks }, i) => new THREE.AnimationClip(`clip${i}`, -1, tracks.map(threeTrack)));

/** `nodes[i]` is a bone called `n${i}`. */
export function threeNodes({ parents, translations, rotations, scales }) {
  const root = new THREE.Group(),
    nodes = parents.map(() => new THREE.Bone());
  nodes.forEach((node, i) => {
    node.name = `n${i}`;
    node.position.fromArray(translations, 3 * i);
    node.quaternion.fromArray(rotations, 4 * i);
    node.scale.fromArray(scales, 3 * i);
    (nodes[parents[i]] ?? root).add(node);
  });
  return { root, nodes };
}

/** Poses `root` as character `i` of the layers. three has no masks, so each track is an action with its own weight. */
export function mixInThree(root, clips, layers, i) {
  const mixer = new THREE.AnimationMixer(root),
    own = (values) => values[i] ?? values;
  for (const { clips: numbers, times, weights = 1, loop, mask } of layers) {
    const { tracks, duration } = clips[own(numbers)];
    for (const track of tracks) {
      const action = mixer.clipAction(new THREE.AnimationClip('', duration, [track])).play();
      action.time =
        loop && duration > 0 ? THREE.MathUtils.euclideanModulo(own(times), duration) : own(times);
      action.weight = own(weights) * (mask?.[Number.parseInt(track.name.slice(1))] ?? 1);
    }
  }
  mixer.update(0);
  root.updateMatrixWorld(true);
}

export function randomLayers(random, count, nodeCount) {
  const each = (value) => (random() < 0.3 ? value() : Array.from({ length: count }, value));
  return Array.from({ length: 1 + random.integer(3) }, () => ({
    clips: each(() => random.integer(3)),
    times: Float32Array.from({ length: count }, () => random(-2, 4)),
    weights: each(() => random.pick([0, 1, 2, random(), random()])),
    loop: random() < 0.5,
    mask:
      nodeCount && random() < 0.3
        ? Array.from({ length: nodeCount }, () => random.pick([0, 0.5, 1]))
        : undefined,
  }));
}
