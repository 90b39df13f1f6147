import { readFileSync } from 'node:fs';
import { createCore, mat4, vec3 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { expectClose, forAll } from '../../math-ts/test/support.js';
import { Stage } from '../dist/scene/stage.js';
import { frustumCorners, morphMatrix } from '../dist/scene/views.js';
import { dollyZoom, fit, halfHeight, orbit, pan, zoom } from '../dist/state/camera-moves.js';
import { decodeLink, encodeLink, isLink } from '../dist/state/link.js';
import { PRESETS, presetState } from '../dist/state/presets.js';
import { DEFAULT_STATE, SCHEMA } from '../dist/state/schema.js';
import { Store } from '../dist/state/store.js';
import { SCREEN } from './stages.js';

/** A random change that favours the ends of ranges, zeros, and values that collide. */
function randomChange(field, random) {
  if (field.fields)
    return Object.fromEntries(
      Object.entries(field.fields)
        .filter(() => random() < 0.6)
        .map(([key, part]) => [key, randomChange(part, random)]),
    );
  if (field.item)
    return Array.from({ length: field.item.range ? 3 : 2 + random.integer(3) }, () =>
      randomChange(field.item, random),
    );
  if (field.isInteger) return random.integer(4);
  if (field.range)
    return random.pick([...field.range, 0, 0, 1, random(-3, 3), random(...field.range)]);
  if (!field.choices && typeof field.initial === 'string')
    return random.pick(['', '1', 'true', '"a"', 'a + b & c=d #%\n', '\ud83d', '😀']);
  return field.choices ? random.pick(field.choices) : random() < 0.5;
}

it('cannot be slid into a state that throws, and every state round-trips through its link', () => {
  const stage = new Stage([createCore(), createCore({ backend: 'ts' })], DEFAULT_STATE);
  forAll((random) => {
    const store = new Store(DEFAULT_STATE);
    for (let step = 0; step < 12; step++) {
      store.adjust(randomChange(SCHEMA, random));
      stage.update(store.state, SCREEN);
      const { center, radius } = stage.worldExtent(),
        { camera } = store.state;
      store.adjust({
        camera: random.pick([
          orbit(camera, 1, 2),
          pan(camera, 1, 1),
          zoom(camera, random(0.5, 2)),
          dollyZoom(camera, 4),
          fit(camera, center, radius, 2),
          {},
        ]),
      });
      stage.update(store.state, SCREEN);
      expect(decodeLink(encodeLink(store.state))).toEqual({ state: store.state });
    }
  });
});

it('moves far past a near that reaches it, and the other way round', () => {
  const store = new Store(DEFAULT_STATE);
  store.update({ camera: { near: 50 } });
  expect(store.state.camera).toMatchObject({ near: 50, far: 50.5 });
  store.update({ camera: { far: 10 } });
  expect(store.state.camera).toMatchObject({ near: 9.9, far: 10 });
});

it.each([
  [
    { scene: 'cube', sphere: { level: 20 } },
    RangeError,
    'sphere.level must be an integer from 0 to 7, got 20',
  ],
  [{ camera: { eye: [1, 2] } }, TypeError, 'camera.eye must be three numbers'],
  [{ lights: [{ type: 'area' }] }, RangeError, 'lights[0].type must be one of'],
  [{ shading: 'flat' }, RangeError, "there is no setting 'shading'"],
  [null, TypeError, 'the state must be an object'],
])('refuses the update %j whole', (change, type, message) => {
  const store = new Store(DEFAULT_STATE);
  expect(() => store.update(change)).toThrow(type);
  expect(() => store.update(change)).toThrow(message);
  expect(store.state).toBe(DEFAULT_STATE);
});

it('has presets whose every setting is valid', () => {
  for (const [name, { state }] of Object.entries(PRESETS)) {
    const store = new Store(DEFAULT_STATE);
    store.update({ ...state, preset: name });
    expect(presetState(name, DEFAULT_STATE)).toEqual(store.state);
  }
});

it('opens the links of version 1 to the states that they were made from', () => {
  const stored = JSON.parse(
    readFileSync(new URL('fixtures/links-version-1.json', import.meta.url), 'utf8'),
  );
  for (const { link, state } of stored) {
    expect(decodeLink(link).notice).toBeUndefined();
    expect(decodeLink(link).state).toMatchObject(state);
  }
});

it.each([
  ['garbage', 'is damaged'],
  ['v=2&scene=cube', 'newer Eyespace'],
  ['v=1&teapot.segments=100000', 'teapot.segments'],
  [`v=1&lights=${JSON.stringify(Array(9).fill({}))}`, 'a list of 0 to 8'],
  ['v=1&camera.eye=[1,2,', 'three numbers'],
  ['v=1&camera.near=1e999', 'camera.near'],
  ['v=1&scene=%E0%A4', 'scene'],
  ['v=1&__proto__.polluted=1&constructor.prototype.polluted=1', 'no setting'],
  ['v=1&camera={"__proto__":{"polluted":1}}', 'no setting'],
  [`v=1&scene=${'['.repeat(40_000)}${']'.repeat(40_000)}`, 'scene'],
  [`v=1&scene=${'x'.repeat(200_000)}`, 'longer than'],
])('falls back to the defaults for damaged link %#', (link, notice) => {
  expect(decodeLink(link)).toEqual({
    state: DEFAULT_STATE,
    notice: expect.stringContaining(notice),
  });
  expect({}.polluted).toBeUndefined();
});

it('keeps the size of the subject in a dolly zoom', () => {
  const { camera } = DEFAULT_STATE;
  expect(halfHeight({ ...camera, ...dollyZoom(camera, 90) })).toBeCloseTo(halfHeight(camera), 9);
});

it.each(['perspective', 'frustum', 'ortho'])(
  'carries a %s volume from world space to eye space to the cube',
  (projection) => {
    const stage = new Stage([createCore()], DEFAULT_STATE);
    const at = (morph) => {
      stage.update(
        {
          ...DEFAULT_STATE,
          camera: { ...DEFAULT_STATE.camera, projection },
          outside: { ...DEFAULT_STATE.outside, morph },
        },
        SCREEN,
      );
      return morphMatrix(stage.state, stage.transforms);
    };
    expectClose(vec3.transformMat4([0, 0, 0], at(0)), DEFAULT_STATE.camera.eye, 1e-5);
    expectClose(at(1), mat4.identity(), 1e-6);
    const warp = at(2);
    frustumCorners(stage.transforms).forEach((corner, i) =>
      expectClose(
        vec3.transformMat4(corner, warp),
        [i & 1 ? 3 : -3, i & 2 ? 3 : -3, i & 4 ? -3 : 3],
        1e-5,
      ),
    );
  },
);

it("tells a link from a page's own fragment", () => {
  const links = ['#v=1', 'v=2&x=1', '#scene=cube&v=1', '#v=1&scene=no'],
    others = [
      '',
      '#notes',
      '#theme=dark',
      '#model=42',
      '#tab=specs&v=2',
      '#/route?a=1&v=1&scene=cube',
    ];
  expect([...links, ...others].filter(isLink)).toEqual(links);
});
