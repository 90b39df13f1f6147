import { createCore, mat4 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import versionOne from '../fixtures/saved-tree-version-1.json' with { type: 'json' };
import { forAll, onEachBackend, randomSource } from '../support/index.js';
import { randomRays } from '../support/rays.js';

const answersOf = (core, bvh, rays) => [
  core.intersectRays(bvh, rays),
  core.intersectRaysAll(bvh, rays),
  core.closestPoints(bvh, rays.origins).distances,
  core.boundsOf(bvh),
];

/** A floor of 5 × 5 squares from the origin, which rises by 1 for each unit of x. Each square has two triangles. */
const pinned = () => Uint8Array.from(atob(versionOne.base64), (letter) => letter.charCodeAt(0));

function changed(changes, bytes = pinned()) {
  Object.assign(new Int32Array(bytes.buffer), changes);
  return bytes;
}

onEachBackend('saved trees', (core) => {
  it('opens version 1 as it was pinned', () => {
    const bvh = core.loadBvh(pinned()),
      hits = core.intersectRays(bvh, {
        origins: [0.25, 0.25, 9, 3.75, 2.5, 9],
        directions: [0, 0, -1],
      });
    expect([[...hits.distances], [...hits.triangles]]).toEqual([
      [8.75, 5.25],
      [0, 27],
    ]);
    expect(core.boundsOf(bvh)).toEqual({ min: [0, 0, 0], max: [5, 5, 5] });
    expect(core.saveBvh(bvh)).toEqual(pinned());
  });

  it.each(['wasm', 'ts'])('opens what %s saved, and refits it', (backend) => {
    const other = createCore({ backend, heapBytes: 2 ** 20 });
    forAll((random) => {
      const count = random.pick([0, 1, 5, 300]),
        indices = Array.from({ length: 3 * count }, () => random.integer(2 * count + 1)),
        place = () =>
          random
            .floats(6 * count + 3)
            .map((x) => (random() < 0.01 ? random.pick([NaN, Infinity]) : x)),
        [positions, moved] = [place(), place()],
        rays = randomRays(random, 20, 1);
      const bytes = other.saveBvh(other.buildBvh(positions, indices)),
        unaligned = Uint8Array.of(0, ...bytes).subarray(1),
        bvh = core.loadBvh(random.pick([bytes, bytes.buffer, unaligned]));
      expect(bytes.buffer.byteLength).toBe(bytes.length);
      bytes.fill(0);
      expect(answersOf(core, bvh, rays)).toEqual(
        answersOf(core, core.buildBvh(positions, indices), rays),
      );
      expect(answersOf(core, core.refitBvh(bvh, moved), rays)).toEqual(
        answersOf(core, core.buildBvh(moved, indices), rays),
      );
    });
  });

  it('opens the deepest tree that lopsided cuts make', () => {
    const sizes = Array.from({ length: 4000 }, (_, i) => 1.04 ** (i - 2000)),
      bvh = core.buildBvh(
        sizes.flatMap((size) => [0, 0, size, size, 0, size, 0, size, size]),
        null,
      );
    expect(core.boundsOf(core.loadBvh(core.saveBvh(bvh)))).toEqual(core.boundsOf(bvh));
  });

  it('says what is wrong with bytes that it refuses', () => {
    const branchings = 6 + 4 * 50,
      chain = new Int32Array(6 + 4 * 50);
    chain.set([0x56425945, 1, 0, 0, 50, 0]);
    for (let node = 0; node < 49; node++) chain[6 + 4 * node] = node + 1;
    for (const [bytes, message] of [
      [[1, 2], 'bytes must be a Uint8Array from saveBvh'],
      [new Uint8Array(0), 'not from saveBvh'],
      [pinned().subarray(0, 12), 'cut short'],
      [pinned().subarray(0, -4), `and its header says ${pinned().length}`],
      [changed({ 1: 2 }), 'saved in version 2 of the format, and this release reads version 1'],
      [changed({ 3: -1 }), 'impossible counts'],
      [changed({ 5: 1 }), 'other counts of nodes or leaves'],
      [changed({ 6: 36 }), 'out of range'],
      [changed({ 9: 7, 13: 7 }), 'there twice'],
      [changed({ [branchings + 4]: 1 }), 'do not form a tree'],
      [new Uint8Array(chain.buffer), 'deeper than any tree'],
    ])
      expect(() => core.loadBvh(bytes)).toThrow(message);
    expect(() => core.saveBvh(core.buildScene([], []))).toThrow(
      "saveBvh: bvh must be one mesh's tree",
    );
  });

  it('refuses changed bytes or answers within the tree, and leaves the heap alone', () => {
    const small = createCore({ backend: core.backend, heapBytes: 2 ** 20 }),
      random = randomSource(22),
      rays = randomRays(random, 6, 5),
      { length } = new Int32Array(pinned().buffer);
    // The tree takes the gap before this array.
    const gap = small.alloc(Uint8Array, 4608),
      neighbour = small.alloc(Uint8Array, 50_000).fill(7);
    small.free(gap);
    const outcomes = { opened: 0, refused: 0 };
    for (let trial = 0; trial < 4000; trial++) {
      const bytes = pinned(),
        words = new Int32Array(bytes.buffer);
      for (let changes = 1 + random.integer(3); changes > 0; changes--) {
        const place = random.integer(random.pick([6, length, length]));
        words[place] = random.pick([
          words[place] ^ (1 << random.integer(32)),
          words[random.integer(length)],
          random.integer(60) - 30,
          0x7f800000,
          0x7f7fffff,
          -(2 ** 31),
        ]);
      }
      let bvh;
      try {
        bvh = small.loadBvh(bytes);
      } catch (error) {
        if (!(error instanceof RangeError && error.message.startsWith('loadBvh: '))) throw error;
        outcomes.refused++;
        continue;
      }
      outcomes.opened++;
      const scene = small.buildScene([bvh], mat4.rotationX(1));
      for (const target of [bvh, scene]) {
        const found = [
          small.intersectRays(target, rays),
          small.intersectRaysAll(target, rays),
          small.closestPoints(target, rays.origins),
        ];
        expect(
          found.every(({ triangles }) => triangles.every((each) => each >= -1 && each < 50)),
        ).toBe(true);
      }
      small.free(scene);
      small.free(bvh);
    }
    expect(Math.min(outcomes.opened, outcomes.refused)).toBeGreaterThan(400);
    expect(new Set(neighbour)).toEqual(new Set([7]));
  });
});
