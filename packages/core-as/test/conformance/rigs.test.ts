import { createCore } from '@eyespace/core-as';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import {
  expectAccurate,
  expectClose,
  expectSameBits,
  forAll,
  item,
  onEachBackend,
  randomSource,
} from '../support/index.js';
import { mixInThree, randomLayers, randomRig, threeClips, threeNodes } from '../support/rigs.js';
import { randomPlaces } from '../support/scenes.js';

const ONE_NODE = {
  parents: [-1],
  translations: [0, 0, 9],
  rotations: [0, 0, 0, 1],
  scales: [1, 1, 1],
};
const withTracks = (...tracks) => ({ ...ONE_NODE, clips: [{ tracks }] });
const slide = (times, xs, more) => ({
  node: 0,
  path: 'translation',
  times,
  values: xs.flatMap((x) => [x, 0, 0]),
  ...more,
});

/** q and −q are the same rotation. */
function expectSameRotation(actual, { x, y, z, w }) {
  const expected = [x, y, z, w],
    sign = Math.sign(expected.reduce((sum, each, k) => sum + each * actual[k], 0));
  expectClose(
    actual,
    expected.map((each) => sign * each),
    1e-5,
  );
}

const posesIn = ({ alloc }, nodes) => ({
  translations: alloc(Float32Array, 3 * nodes),
  rotations: alloc(Float32Array, 4 * nodes),
  scales: alloc(Float32Array, 3 * nodes),
});

onEachBackend('rigs', (core) => {
  const xsAt = (input, layer) =>
    [...core.sampleRig(core.buildRig(input), [{ clips: 0, ...layer }]).translations].filter(
      (_, k) => k % 3 === 0,
    );

  it("pose and place every node as three's mixer does", () => {
    forAll((random) => {
      const input = randomRig(random),
        { length } = input.parents,
        count = random.pick([2, 5]),
        layers = randomLayers(random, count, length),
        roots = randomPlaces(random, count, 3),
        rig = core.buildRig(input),
        poses = core.sampleRig(
          rig,
          layers,
          random() < 0.5 ? undefined : posesIn(core, count * length),
        );
      const joints = Array.from({ length: 5 }, () => random.integer(length)),
        inverseBindMatrices = randomPlaces(random, 5, 1),
        worlds = core.poseMatrices(rig, poses, { roots }),
        skinning = core.poseMatrices(rig, poses, { roots, skin: { joints, inverseBindMatrices } });
      for (let i = 0; i < count; i++) {
        const { root, nodes } = threeNodes(input);
        root.matrixAutoUpdate = false;
        root.matrix.fromArray(roots, 16 * i);
        mixInThree(root, threeClips(input), layers, i);
        nodes.forEach((node, k) => {
          expectClose(item(poses.translations, 3, i * length + k), node.position.toArray(), 1e-5);
          expectClose(item(poses.scales, 3, i * length + k), node.scale.toArray(), 1e-5);
          expectSameRotation(item(poses.rotations, 4, i * length + k), node.quaternion);
        });
        expectAccurate(
          item(worlds, 16 * length, i),
          nodes.flatMap(({ matrixWorld }) => matrixWorld.elements),
        );
        expectAccurate(
          item(skinning, 16 * 5, i),
          joints.flatMap(
            (node, k) =>
              new Matrix4()
                .fromArray(inverseBindMatrices, 16 * k)
                .premultiply(nodes[node].matrixWorld).elements,
          ),
        );
      }
      core.free(rig);
    });
  });

  it.each([1e-3, 1, 3, Math.PI - 1e-3])('turn evenly between keys %f radians apart', (angle) => {
    const turn = (by) => new Quaternion().setFromAxisAngle(new Vector3(0.6, 0, 0.8), by),
      rig = core.buildRig(
        withTracks({
          node: 0,
          path: 'rotation',
          times: [0, 1],
          values: [...turn(0), ...turn(angle)],
        }),
      ),
      times = [0, 0.1, 0.25, 0.5, 0.9, 1],
      { rotations } = core.sampleRig(rig, [{ clips: 0, times }]);
    times.forEach((time, i) => expectSameRotation(item(rotations, 4, i), turn(time * angle)));
  });

  it('hold at the ends, and take the later of two keys at one time', () => {
    const input = withTracks(slide([1, 2, 2, 3], [10, 20, 40, 50]));
    expect(xsAt(input, { times: [-Infinity, -5, 1, 1.5, 2, 2.5, 3, Infinity] })).toEqual([
      10, 10, 10, 15, 40, 45, 50, 50,
    ]);
  });

  it('reach a key that is written as 0.1 at 0.1', () => {
    expect(
      xsAt(withTracks(slide([0, 0.1], [1, 2], { interpolation: 'step' })), {
        times: [0.0999, 0.1],
      }),
    ).toEqual([1, 2]);
  });

  it("wrap by the clip's duration, and keep a late time's digits", () => {
    const input = withTracks(slide([0, 2], [0, 8]));
    expect(xsAt(input, { times: [-0.5, 2, 2.5, 2e9 + 0.25], loop: true })).toEqual([6, 0, 2, 1]);
    input.clips[0].duration = 4;
    expect(xsAt(input, { times: [3, 5], loop: true })).toEqual([8, 4]);
  });

  it('give the rest pose where nothing has weight, to as many characters as there is room for', () => {
    const rig = core.buildRig(withTracks(slide([0], [5])));
    for (const layers of [
      [],
      [{ clips: 0, times: 0, weights: 0 }],
      [{ clips: 0, times: 0, weights: NaN }],
    ])
      expect([...core.sampleRig(rig, layers, posesIn(core, 2)).translations]).toEqual([
        0, 0, 9, 0, 0, 9,
      ]);
  });

  it('keep no state, and copy their input', () => {
    const random = randomSource(1),
      input = randomRig(random, 9),
      rig = core.buildRig(input),
      layers = randomLayers(random, 3, 9),
      first = core.sampleRig(rig, layers);
    for (const { values } of input.clips.flatMap(({ tracks }) => tracks)) values.fill(NaN);
    core.sampleRig(rig, [
      { clips: [0, 1, 2], times: NaN },
      ...randomLayers(random, 3, 9),
      ...layers,
    ]);
    for (const [name, array] of Object.entries(core.sampleRig(rig, layers)))
      expectSameBits(array, first[name]);
  });

  it.each([
    [
      withTracks(slide([0], [0]), slide([0, 2, 1], [0, 0, 0])),
      /clips\[0\].tracks\[1\].times must not run backwards, but time 2 is 1/,
    ],
    [withTracks(slide([0, NaN], [0, 0])), /tracks\[0\].times\[1\] must be a finite number/],
    [withTracks(slide([], [])), /tracks\[0\].times must be at least one time/],
    [withTracks(slide([0], [0], { interpolation: 'cubic' })), /tracks\[0\].values/],
    [withTracks(slide([0], [0], { node: 1 })), /tracks\[0\].node/],
    [withTracks(slide([0], [0], { path: 'weights' })), /tracks\[0\].path/],
    [{ ...withTracks(), parents: [1, 2, 1] }, /a cycle: node 1 is its own ancestor/],
    [{ ...withTracks(), parents: [4] }, /parents\[0\]/],
    [{ ...withTracks(), scales: [] }, /scales/],
  ])('refuse a bad rig, and say where (%#)', (input, message) => {
    expect(() => core.buildRig(input)).toThrow(message);
  });

  it('refuse bad layers before they write anything', () => {
    const rig = core.buildRig(withTracks(slide([0], [5]))),
      out = posesIn(core, 3),
      sample = (layer) => () =>
        core.sampleRig(rig, [{ clips: 0, times: [0, 0, 0], ...layer }], out);
    expect(sample({ clips: [0, 0, 1] })).toThrow('gives character 2 the clip 1, but the rig has 1');
    expect(sample({ weights: [1, 1] })).toThrow(
      'layers[0].weights must be one number, or one for each of the 3 characters',
    );
    expect(sample({ mask: [1, 1] })).toThrow('layers[0].mask');
    expect(sample({ times: undefined })).toThrow('layers[0].times');
    expect(sample({ times: [0, 0] })).toThrow('out.translations');
    expect([...out.translations]).toEqual(Array(9).fill(0));
    expect(() =>
      core.poseMatrices(rig, out, {
        skin: { joints: [1], inverseBindMatrices: new Float32Array(16) },
      }),
    ).toThrow('skin.joints');
    core.free(rig);
    expect(sample({})).toThrow('not freed');
  });
});

describe('rigs in the heap', () => {
  /** The longest array of bytes that still fits. */
  function roomIn(core) {
    let room = 0;
    for (let step = 2 ** 22; step >= 16; step /= 2) {
      const array = core.alloc(Uint8Array, room + step);
      if (core.owns(array)) room += step;
      core.free(array);
    }
    return room;
  }

  it.each([30, 5])('take at most twice the bytes of their keys, at %i keys a track', (length) => {
    const core = createCore({ backend: 'wasm', heapBytes: 2 ** 22 }),
      random = randomSource(2),
      track = (node, path) => ({
        node,
        path,
        times: random.floats(length).sort(),
        values: random.floats((path === 'rotation' ? 4 : 3) * length),
      }),
      tracks = Array.from({ length: 64 }, (_, node) =>
        ['translation', 'rotation', 'scale'].map((path) => track(node, path)),
      ).flat(),
      before = roomIn(core);
    core.buildRig({ ...randomRig(random, 64), clips: [{ tracks }] });
    const keyBytes = tracks.reduce(
        (sum, { times, values }) => sum + times.byteLength + values.byteLength,
        0,
      ),
      taken = before - roomIn(core);
    expect(taken).toBeGreaterThan(keyBytes / 2);
    expect(taken).toBeLessThan(2 * keyBytes);
  });

  it('give the same crowd from heap arrays, from ordinary ones, and when the heap is full', () => {
    const random = randomSource(3),
      input = randomRig(random, 9),
      layers = randomLayers(random, 700, 9),
      roots = randomPlaces(random, 700, 3),
      [roomy, full] = [2 ** 24, 2 ** 20].map((heapBytes) =>
        createCore({ backend: 'wasm', heapBytes }),
      );
    const frame = (core, rig, poses, out) =>
        core.poseMatrices(rig, core.sampleRig(rig, layers, poses), { roots }, out),
      expected = frame(
        roomy,
        roomy.buildRig(input),
        posesIn(roomy, 9 * 700),
        roomy.alloc(Float32Array, 16 * 9 * 700),
      );
    expectSameBits(frame(roomy, roomy.buildRig(input)), expected);
    const early = full.buildRig(input);
    full.alloc(Uint8Array, roomIn(full));
    for (const rig of [early, full.buildRig(input)]) expectAccurate(frame(full, rig), expected);
  });
});
