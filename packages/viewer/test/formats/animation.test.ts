import {
  animationCalls,
  createCore,
  createCoreWith,
  mat4,
  matrixCalls,
  pointCalls,
  quat,
} from '@eyespace/core-as';
import { createPoser, rigOf } from '@eyespace/viewer/formats';
import { AnimationMixer, LoopOnce, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, it, vi } from 'vitest';
import { gltfOf } from './scenes.js';
import { core, file, measure, read } from './support.js';

vi.stubGlobal('ProgressEvent', Event);

const turn = (angle, axis = [0.6, 0, 0.8]) => quat.fromAxisAngle(axis, angle, []);
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];

/** A morphed and skinned strip on a node that must be ignored, and a rigid triangle on its last joint. */
const figure = (interpolation, edit = (json) => json) =>
  gltfOf((data) => {
    const input = data(1, [0.25, 1, 2.5]);
    const keys = (size, values) =>
      data(
        size,
        interpolation === 'CUBICSPLINE'
          ? values.map((value) => [value.map((x) => 0.3 - x), value, value.map((x) => x / 2)])
          : values,
      );
    const outputs = [
      [
        2,
        'translation',
        keys(3, [
          [0, 0, 0],
          [1, 2, 0],
          [0, 0, -1],
        ]),
      ],
      [3, 'rotation', keys(4, [turn(0.2), turn(1.5), turn(5.5)])],
      [
        3,
        'scale',
        keys(3, [
          [1, 1, 1],
          [2, 1, 0.5],
          [1, 3, 1],
        ]),
      ],
      [
        1,
        'weights',
        keys(1, [
          [0, 1],
          [1, 0.5],
          [0.25, 0],
        ]),
      ],
    ];
    const strip = {
      POSITION: data(3, [TRIANGLE, 1, 0, 0, 1, 2, 0, 0, 1, 0]),
      JOINTS_0: data(4, Array(6).fill([0, 1, 0, 0]), Uint16Array),
      WEIGHTS_0: data(
        4,
        [0, 0.1, 0.5, 0.1, 1, 0.5].map((weight) => [2 - 2 * weight, 2 * weight, 0, 0]),
      ),
    };
    const targets = [1, 2].map((k) => ({
      POSITION: data(
        3,
        Array.from({ length: 18 }, (_, i) => Math.sin(k * i) / 4),
      ),
    }));
    return edit(
      {
        nodes: [
          { matrix: mat4.compose([5, 0, 1], turn(1), [2, 2, 2], []), children: [1, 2] },
          { mesh: 0, skin: 0, translation: [9, 9, 9] },
          { name: 'hip', rotation: turn(-0.4), children: [3] },
          { name: 'knee', translation: [0, 1, 0], children: [4] },
          { mesh: 1, matrix: mat4.translation([0, 1, 0], []) },
        ],
        meshes: [
          { primitives: [{ attributes: strip, targets }], weights: [0.5, 0.25] },
          { primitives: [{ attributes: { POSITION: data(3, TRIANGLE) } }] },
        ],
        skins: [
          {
            joints: [2, 3],
            inverseBindMatrices: data(16, [mat4.identity([]), mat4.translation([0, -1, 0], [])]),
          },
        ],
        animations: [
          {
            name: 'kick',
            samplers: outputs.map(([, , output]) => ({ input, output, interpolation })),
            channels: outputs.map(([node, path], sampler) => ({ sampler, target: { node, path } })),
          },
        ],
      },
      data,
    );
  });

const cornersOf = (meshes) =>
  meshes.flatMap(({ positions, indices }) =>
    [...indices].flatMap((i) => [...positions.subarray(3 * i, 3 * i + 3)]),
  );
const near = (numbers) => numbers.map((value) => expect.closeTo(value, 4));

async function cornersInThree(text, seconds) {
  const { scene, animations } = await new GLTFLoader().parseAsync(text, '');
  if (seconds !== undefined) {
    const mixer = new AnimationMixer(scene);
    Object.assign(mixer.clipAction(animations[0]), {
      loop: LoopOnce,
      clampWhenFinished: true,
    }).play();
    mixer.update(seconds);
  }
  return cornersIn(scene);
}

function cornersIn(scene) {
  const corners = [];
  scene.updateMatrixWorld(true);
  scene.traverse((mesh) => {
    for (let i = 0; i < (mesh.geometry?.attributes.position.count ?? 0); i++)
      corners.push(...mesh.localToWorld(mesh.getVertexPosition(i, new Vector3())));
  });
  return corners;
}

describe.each(['wasm', 'ts'])('on %s', (backend) => {
  it.each(['STEP', 'LINEAR', 'CUBICSPLINE'])(
    'poses a figure with %s channels as three.js does',
    async (interpolation) => {
      const text = figure(interpolation),
        model = structuredClone(await read('a.gltf', text)),
        poser = createPoser(model, createCore({ backend }));
      expect([model.animations, model.warnings]).toEqual([[{ name: 'kick', duration: 2.5 }], []]);
      const stored = near(await cornersInThree(text));
      expect(cornersOf(poser.meshes)).toEqual(stored);
      for (const seconds of [1.9, 0.1, 0.6, 1, 7]) {
        poser.pose(0, seconds);
        expect(cornersOf(poser.meshes), `at ${seconds}`).toEqual(
          near(await cornersInThree(text, seconds)),
        );
      }
      expect(cornersOf(model.parts.map(({ mesh }) => mesh))).toEqual(stored);
      poser.dispose();
    },
  );

  it.each([
    [0.3, 0.7],
    [0.25, 0.25],
    [2, 1],
    [0, 0],
  ])('blends layers of weight %f and %f as three.js does', async (...weights) => {
    const text = figure('LINEAR'),
      layers = weights.map((weight, i) => ({ animation: 0, seconds: 0.5 + i, weight })),
      poser = createPoser(await read('a.gltf', text), createCore({ backend })),
      { scene, animations } = await new GLTFLoader().parseAsync(text, ''),
      mixer = new AnimationMixer(scene);
    for (const { seconds, weight } of layers)
      Object.assign(mixer.clipAction(animations[0].clone()), { time: seconds, weight }).play();
    mixer.update(0);
    poser.pose(layers);
    expect(cornersOf(poser.meshes)).toEqual(near(cornersIn(scene)));
  });

  it("joins several files' rigs into one, whose joint matrices are those of three.js", async () => {
    const text = figure('CUBICSPLINE'),
      model = await read(
        'a.gltf',
        moving('translation', 3, [0, 0, 0, 0, 0, 4]),
        file('b.gltf', text),
      ),
      input = rigOf(model),
      [skin] = input.skins,
      own = createCore({ backend }),
      rig = own.buildRig(input),
      { scene, animations } = await new GLTFLoader().parseAsync(text, ''),
      { skeleton } = scene.getObjectByProperty('isSkinnedMesh', true),
      mixer = new AnimationMixer(scene);
    mixer.clipAction(animations[0]).play();
    mixer.update(3.2);
    scene.updateMatrixWorld(true);
    skeleton.update();
    const poses = own.sampleRig(rig, [{ clips: 1, times: 3.2, loop: true }]);
    expect([...skin.joints].map((joint) => input.names[joint])).toEqual(['hip', 'knee']);
    expect([
      ...own.poseMatrices(rig, poses, { skin, roots: mat4.translation(model.origin) }),
    ]).toEqual(near([...skeleton.boneMatrices]));
  });
});

it('ignores even a scale of 0 on a skinned node, and keeps the precision of a figure that lies far out', async () => {
  const posed = async (edit) => {
    const model = await read(
        'a.gltf',
        figure('LINEAR', (json) => (edit(json.nodes), json)),
      ),
      poser = createPoser(model, core);
    poser.pose(0, 0.7);
    return cornersOf(poser.meshes).map((value, i) => value + model.origin[i % 3]);
  };
  const plain = await posed(() => {});
  expect(await posed((nodes) => (nodes[1].scale = [0, 0, 0]))).toEqual(plain);
  const far = await posed((nodes) => (nodes[0].matrix[12] += 6e6));
  expect(far.map((value, i) => value - (i % 3 ? 0 : 6e6))).toEqual(near(plain));
});

const moving = (path, size, values, Type) =>
  gltfOf((data) => ({
    nodes: [{ mesh: 0, scale: path === 'scale' ? [0, 0, 0] : undefined }],
    meshes: [{ primitives: [{ attributes: { POSITION: data(3, TRIANGLE) } }] }],
    animations: [
      {
        samplers: [{ input: data(1, [0, 1]), output: data(size, values, Type) }],
        channels: [{ sampler: 0, target: { node: 0, path } }],
      },
    ],
  }));

it('grows a part from nothing, and keeps its triangles facing along its normals through a mirror', async () => {
  const model = await read('a.gltf', moving('scale', 3, [1, 1, 1, -1, 1, 1])),
    poser = createPoser(model, core);
  for (const seconds of [0, 1, 0]) {
    poser.pose(0, seconds);
    expect(measure({ parts: [{ mesh: poser.meshes[0] }], origin: model.origin }).facing).toEqual(
      near([0, 0, 0.5]),
    );
    expect([...poser.meshes[0].normals.subarray(0, 3)]).toEqual(near([0, 0, 1]));
  }
});

it('poses on a core that has no rig calls', async () => {
  const text = figure('LINEAR'),
    poser = createPoser(
      await read('a.gltf', text),
      createCoreWith([animationCalls, matrixCalls, pointCalls]),
    );
  poser.pose(0, 0.6);
  expect(cornersOf(poser.meshes)).toEqual(near(await cornersInThree(text, 0.6)));
  poser.dispose();
});

it('has no rig for a model that stands still', async () => {
  expect(rigOf(await read('a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3'))).toBeUndefined();
  expect(() => rigOf({})).toThrow('model must be what readModel returned');
});

it('numbers the animations of several files in turn, and reads quantized rotations', async () => {
  const spin = moving('rotation', 4, [0, 0, 0, 32767, 0, 0, 32767, 0], Int16Array);
  const model = await read(
      'a.gltf',
      moving('translation', 3, [0, 0, 0, 0, 0, 4]),
      file('b.gltf', spin),
    ),
    poser = createPoser(model, core);
  poser.pose(0, 0.5);
  expect(cornersOf(poser.meshes)).toEqual(near([0, 0, 2, 1, 0, 2, 0, 1, 2, ...TRIANGLE]));
  poser.pose(1, 0.5);
  expect(cornersOf(poser.meshes)).toEqual(near([...TRIANGLE, 0, 0, 0, 0, 1, 0, -1, 0, 0]));
  expect(() => poser.pose(2, 0)).toThrow('animation must be an integer from 0 to 1, got 2');
  expect(() => poser.pose([{ animation: 0, seconds: 0, weight: -1 }])).toThrow('layers[0].weight');
  poser.pose([0, 1].map((animation) => ({ animation, seconds: 0.5 })));
  expect(cornersOf(poser.meshes)).toEqual(
    near([0, 0, 2, 1, 0, 2, 0, 1, 2, 0, 0, 0, 0, 1, 0, -1, 0, 0]),
  );
  expect(() => poser.pose(0, NaN)).toThrow('seconds must be a finite number');
  poser.dispose();
  expect(() => poser.pose(0, 0)).toThrow('disposed');
});

it.each([
  [
    ({ animations }) => (animations[0].samplers[0].output = 99),
    'its animations were left out: it refers to accessors[99]',
  ],
  [({ animations }) => (animations[0].samplers[1].output = 1), 'times and values are damaged'],
  [
    ({ animations }) => (animations[0].channels[0].target = { path: 'pointer' }),
    'something other than',
  ],
  [({ skins }) => skins[0].joints.pop(), 'uses joint 1, but its skin has only 1 joint'],
  [
    ({ meshes }, data) =>
      Object.assign(meshes[0].primitives[0].attributes, {
        JOINTS_1: data(4, Array(24).fill(1), Uint16Array),
        WEIGHTS_1: data(4, Array(24).fill(0.1)),
      }),
    'only the heaviest four',
  ],
])('still shows a figure whose motion is at fault: %#', async (edit, text) => {
  const model = await read(
    'a.gltf',
    figure('LINEAR', (json, data) => (edit(json, data), json)),
  );
  expect([measure(model).triangles, model.warnings]).toEqual([3, [expect.stringContaining(text)]]);
});
