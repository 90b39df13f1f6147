import { createCore, createCoreWith, mat4, rayCalls, shapeCalls } from '@eyespace/core-as';
import { Triangle, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import {
  expectClose,
  forAll,
  inHeap,
  item,
  items,
  onEachBackend,
  randomSource,
} from '../support/index.js';
import { SQUARE } from '../support/rays.js';
import { at, randomPlaces, randomScene, worldTriangles } from '../support/scenes.js';
import {
  awkwardTriangles,
  boxCorners,
  distanceToPoint,
  distanceToSegment,
  frustumCorners,
  separationFrom,
  vectorsOf,
} from '../support/shapes.js';

const ALL = [-Infinity, -Infinity, -Infinity, Infinity, Infinity, Infinity];
/** In the plane z = 2. */
const HUGE = [-1e6, -1e6, 2, 1e6, -1e6, 2, 0, 1e6, 2];

/** Each query's triangles in order, as `instance:triangle` in a scene. */
function listsOf({ offsets, triangles, instances }, count = 1) {
  const nameOf = (k) => (instances ? `${instances[k]}:${triangles[k]}` : triangles[k]);
  return Array.from({ length: count }, (_, i) =>
    Array.from({ length: offsets[i + 1] - offsets[i] }, (_, k) => nameOf(offsets[i] + k)).sort(),
  );
}

/** A triangle whose gap is within `doubt` of 0 may go either way. Returns how many surely touch. */
function expectTouching(list, triangles, gapOf, doubt) {
  const listed = new Set(list),
    wrong = [];
  let touching = 0;
  expect(listed.size).toBe(list.length);
  for (const { shape, instance, triangle } of triangles) {
    const name = instance === undefined ? triangle : `${instance}:${triangle}`,
      gap = gapOf(shape);
    if (listed.delete(name) ? gap > doubt : gap < -doubt) wrong.push([name, gap]);
    touching += gap < -doubt;
  }
  expect([...wrong, ...listed]).toEqual([]);
  return touching;
}

onEachBackend('shapes', (core) => {
  const square = core.buildBvh(SQUARE.positions, SQUARE.indices),
    huge = core.buildBvh(HUGE, null);

  const TARGETS = {
    'a mesh of awkward triangles'(random) {
      const positions = awkwardTriangles(random, random.pick([3, 40]));
      const triangles = items(positions, 9).map((corners, triangle) => ({
        triangle,
        shape: new Triangle(...vectorsOf(corners)),
      }));
      return { target: core.buildBvh(positions, null), triangles, doubt: 1e-10 };
    },
    'a scene that shears and mirrors'(random) {
      const world = randomScene(core, random, random.pick([1, 6])),
        mask = random.pick([undefined, 1, 2]);
      return {
        target: world.scene,
        triangles: worldTriangles(world, mask),
        options: { mask },
        doubt: 1e-5,
      };
    },
  };

  describe.each(Object.entries(TARGETS))('in %s', (_, randomTarget) => {
    /** `check` returns how many triangles touched, so that a run in which few do is a failure. */
    function forAllTargets(check) {
      let touching = 0;
      forAll((random) => {
        const { target, triangles, options, doubt } = randomTarget(random),
          somewhere = () => random.pick(triangles)?.shape.c.toArray() ?? [0, 0, 0];
        touching += check(random, { target, triangles, options, doubt, somewhere });
      });
      expect(touching).toBeGreaterThan(100);
    }

    it('lists the triangles that touch each sphere', () =>
      forAllTargets((random, { target, triangles, options, doubt, somewhere }) => {
        const spheres = Float32Array.from(
          [0, 0.05, 0.4, 1, 2, 9].flatMap((size) => [
            ...somewhere().map((x) => x + random(-size, size)),
            size,
          ]),
        );
        const counts = listsOf(core.overlapSpheres(target, spheres, options), 6).map((list, i) => {
          const [x, y, z, radius] = item(spheres, 4, i);
          return expectTouching(
            list,
            triangles,
            (shape) => distanceToPoint(shape, new Vector3(x, y, z)) - radius,
            doubt,
          );
        });
        return Math.max(...counts.slice(0, 4));
      }));

    it('lists the triangles that touch each box, flat or not', () =>
      forAllTargets((random, { target, triangles, options, doubt, somewhere }) => {
        const boxes = Float32Array.from(
          [0.1, 0.7, 2, 9].flatMap((size) => {
            const low = somewhere().map((x) => x - random(0, size));
            return [...low, ...low.map((x) => x + random.pick([0, size, size, size]))];
          }),
        );
        const counts = listsOf(core.overlapBoxes(target, boxes, options), 4).map((list, i) =>
          expectTouching(list, triangles, separationFrom(boxCorners(item(boxes, 6, i))), doubt),
        );
        return Math.max(...counts.slice(0, 3));
      }));

    it.each([
      ['overlapFrustum', -1, mat4.frustum(-0.02, 0.1, -0.1, 0.05, 1, 9)],
      ['overlapFrustum', -1, mat4.ortho(-1, 1, -0.3, 0.3, 5, 7)],
      ['overlapFrustumZO', 0, mat4.perspectiveZO(0.3, 2, 5.5, 8)],
      ['overlapFrustumZO', 0, mat4.perspectiveReverseZ(0.3, 2, 5.5, 8)],
    ])('%s lists the triangles that touch a frustum (%#)', (call, lowest, lens) =>
      forAllTargets((random, { target, triangles, options, doubt, somewhere }) => {
        const aim = somewhere(),
          eye = random.unit(3).map((x, k) => aim[k] + 6 * x),
          camera = mat4.multiply(lens, mat4.lookAt(eye, aim, random.unit(3))),
          [list] = listsOf(core[call](target, camera, options));
        return expectTouching(
          list,
          triangles,
          separationFrom(frustumCorners(camera, lowest)),
          Math.max(doubt, 1e-6),
        );
      }),
    );

    it('finds where each segment comes closest', () =>
      forAllTargets((random, { target, triangles, options, doubt, somewhere }) => {
        const segments = Float32Array.from(
          [0, 1e-3, 0.3, 6].flatMap((length) => {
            const start = somewhere().map((x) => x + random(-0.7, 0.7));
            return [...start, ...random.unit(3).map((x, k) => start[k] + length * x)];
          }),
        );
        const maxDistance = random.pick([Infinity, Infinity, 0.25]),
          found = core.closestToSegments(target, segments, { ...options, maxDistance });
        items(segments, 6).forEach((ends, i) => {
          const [start, end] = vectorsOf(ends),
            fromStart = triangles.map(({ shape }) => distanceToPoint(shape, start)),
            within = Math.min(...fromStart) + start.distanceTo(end),
            least = Math.min(
              ...triangles.map(({ shape }, k) =>
                fromStart[k] <= within ? distanceToSegment(shape, start, end) : Infinity,
              ),
            );
          expectClose(
            [found.distances[i]],
            [least <= maxDistance ? least : Infinity],
            doubt + 1e-8 + 2e-7 * Math.min(least, 99),
          );
          if (found.triangles[i] < 0) return;
          const { shape } = triangles.find(
              (each) =>
                each.triangle === found.triangles[i] && each.instance === found.instances?.[i],
            ),
            point = new Vector3(...item(found.points, 3, i));
          expectClose(
            [distanceToPoint(shape, point), start.lerp(end, found.fractions[i]).distanceTo(point)],
            [0, least],
            doubt + 2e-6,
          );
        });
        return found.triangles.filter((triangle) => triangle >= 0).length;
      }));
  });

  it('finds one large triangle from shapes that lie wholly inside it, and not from just beside it', () => {
    for (const [z, wanted] of [
      [2, [[0]]],
      [2.001, [[]]],
    ]) {
      const window = mat4.ortho(3, 3.001, 4, 4.001, -z - 1e-4, -z + 1e-4);
      expect(listsOf(core.overlapSpheres(huge, [3, 4, z, 1e-4]))).toEqual(wanted);
      expect(listsOf(core.overlapSpheres(huge, [3, 4, z, 0]))).toEqual(wanted);
      expect(listsOf(core.overlapBoxes(huge, [3, 4, z, 3.001, 4.001, z]))).toEqual(wanted);
      expect(listsOf(core.overlapBoxes(huge, [3, 4, z, 3, 4, z]))).toEqual(wanted);
      expect(listsOf(core.overlapFrustum(huge, window))).toEqual(wanted);
    }
  });

  it('counts an exact touch, and no near miss', () => {
    const slope = core.buildBvh([3, 0, 0, 0, 3, 0, 0, 0, 3], null),
      hair = 2 ** -22;
    const spheres = [
        [0.5, 0.5, 2, 2],
        [0.5, 0.5, 2, 2 - hair],
        [4, 5, 0, 5],
        [4, 5, 0, 5 - 2 * hair],
      ].flat(),
      boxes = [
        [1, 1, 1, 2, 2, 2],
        [1, 1, 1 + hair, 2, 2, 2],
        [0, 0, 0, 1, 1, 1],
        [1, 1, 1, 1, 1, 1],
      ].flat();
    expect(listsOf(core.overlapSpheres(square, spheres), 4)).toEqual([[0, 1], [], [1], []]);
    expect(listsOf(core.overlapBoxes(slope, boxes), 4)).toEqual([[0], [], [0], [0]]);
    expect(listsOf(core.overlapSpheres(slope, [1, 1, 1, 0, 1, 1, 1 + hair, 0]), 2)).toEqual([
      [0],
      [],
    ]);
  });

  it('cuts a section with a flat and endless box, and sees to an infinite far plane', () => {
    const { positions, indices } = core.sphere({ level: 4 }),
      ball = core.buildBvh(positions, indices),
      heightsOf = (corners) => corners.map((i) => positions[3 * i + 2]),
      cut = items(indices, 3).flatMap((corners, i) =>
        Math.min(...heightsOf(corners)) <= 0.25 && Math.max(...heightsOf(corners)) >= 0.25 ? i : [],
      ),
      section = [-Infinity, -Infinity, 0.25, Infinity, Infinity, 0.25];
    expect(listsOf(core.overlapBoxes(ball, section))).toEqual([cut.toSorted()]);
    expect(
      listsOf(core.overlapBoxes(core.buildScene([ball], mat4.scaling([-3, 2, 1])), section)),
    ).toEqual([cut.map((i) => `0:${i}`).sort()]);
    const far = core.buildScene(
      [square],
      at([0, 0, -1e20], [0, 0, 5], [1e21, 0, -1e20], [-0.5, -0.5, -0.5]),
    );
    expect(listsOf(core.overlapFrustum(far, mat4.perspective(1, 1, 1, Infinity)))).toEqual([
      ['0:0', '0:1'],
    ]);
    expect(
      listsOf(core.overlapFrustumZO(far, mat4.perspectiveReverseZ(1, 1, 1, Infinity))),
    ).toEqual([['0:0', '0:1']]);
  });

  it('measures segments that pierce, lie in or run beside a face', () => {
    const cases = [
      [[0.25, 0.25, 3, 0.25, 0.25, -1], 0, [0.25, 0.25, 0], 0.75],
      [[0.75, 0.75, 5, 0.75, 0.75, 2], 2, [0.75, 0.75, 0], 1],
      [[0.25, 0.5, 2, 0.25, 0.5, 2], 2, [0.25, 0.5, 0], 0],
      [[4, 0.5, -4, 4, 0.5, 4], 3, [1, 0.5, 0], 0.5],
      [[3, 5, 0, 5, 3, 0], Math.fround(Math.hypot(3, 3)), [1, 1, 0], 0.5],
    ];
    const found = core.closestToSegments(
      square,
      cases.flatMap(([ends]) => ends),
    );
    expect(
      cases.map((_, i) => [found.distances[i], item(found.points, 3, i), found.fractions[i]]),
    ).toEqual(cases.map((each) => each.slice(1)));
    const inAndAbove = [
      [0.1, 0.1, 0, 0.2, 0.3, 0],
      [-5, 0.3, 0, 5, 0.4, 0],
      [-5, 0.3, 2, 5, 0.4, 2],
      [-5, -3, 4, 5, -3, 4],
    ];
    expect([...core.closestToSegments(square, inAndAbove.flat()).distances]).toEqual([0, 0, 2, 5]);
    expect([
      ...core.closestToSegments(huge, [0.1, 0.7, 9, 0.3, 0.2, -9], { maxDistance: 0 }).distances,
    ]).toEqual([0]);
    expect([
      ...core.closestToSegments(square, inAndAbove.flat(), { maxDistance: [0, -1, 2, 4.9] })
        .distances,
    ]).toEqual([0, Infinity, 2, Infinity]);
  });

  it('finds nothing for a NaN, a negative radius or a box that is inside out, and still serves the others', () => {
    const spoil = (shape) => shape.flatMap((_, k) => shape.with(k, NaN));
    for (const [target, both] of [
      [square, [0, 1]],
      [core.buildScene([square], mat4.identity()), ['0:0', '0:1']],
    ]) {
      const [sphere, box] = [
        [0, 0, 0, 9],
        [-9, -9, -9, 9, 9, 9],
      ];
      expect(
        listsOf(
          core.overlapSpheres(target, [
            ...spoil(sphere),
            0,
            0,
            0,
            -1,
            Infinity,
            0,
            0,
            9,
            0,
            0,
            0,
            Infinity,
          ]),
          7,
        ),
      ).toEqual([...Array(6).fill([]), both]);
      expect(
        listsOf(core.overlapBoxes(target, [...spoil(box), 1, 0, 0, 0, 1, 1, ...box]), 8),
      ).toEqual([...Array(7).fill([]), both]);
      expect(listsOf(core.overlapFrustum(target, mat4.identity().with(14, NaN)))).toEqual([[]]);
      const { distances, points, fractions } = core.closestToSegments(target, [
        ...spoil(box),
        ...box,
      ]);
      expect([
        [...distances],
        new Set([...points.subarray(0, 18), ...fractions.subarray(0, 6)]),
      ]).toEqual([[...Array(6).fill(Infinity), 0], new Set([0])]);
    }
  });

  it('lists every triangle of a part that is collapsed to a point, and none that is not finite', () => {
    const positions = Array.from({ length: 90 }, (_, i) =>
        Array(9)
          .fill(1)
          .with(4, [1, NaN, 1, Infinity, 1][i % 5]),
      ).flat(),
      bvh = core.buildBvh(positions, null),
      finite = [
        Array.from({ length: 90 }, (_, i) => i)
          .filter((i) => (i % 5) % 2 === 0)
          .sort(),
      ];
    expect(listsOf(core.overlapBoxes(bvh, ALL))).toEqual(finite);
    expect(listsOf(core.overlapSpheres(bvh, [1, 1, 1, 0]))).toEqual(finite);
    expect(listsOf(core.overlapFrustum(bvh, mat4.identity()))).toEqual(finite);
    expect(listsOf(core.overlapBoxes(core.buildBvh([], null), ALL))).toEqual([[]]);
  });

  it('gives the same results on a full heap, for long lists and with a mask for each query', () => {
    const small = createCoreWith([rayCalls, shapeCalls], {
        backend: core.backend,
        heapBytes: 2 ** 20,
      }),
      ball = core.sphere({ level: 4 });
    while (small.owns(small.alloc(Uint8Array, 64)));
    const [roomy, full] = [createCore({ backend: core.backend }), small].map((each) => {
      const random = randomSource(3),
        scene = each.buildScene(
          [each.buildBvh(ball.positions, ball.indices)],
          randomPlaces(random, 50, 5),
          { masks: Array.from({ length: 50 }, (_, i) => 1 << (i % 2)) },
        ),
        mask = Uint32Array.from({ length: 2500 }, (_, i) => i % 3),
        spheres = random.floats(4 * 2500, -5, 5).map((x, i) => (i % 4 === 3 ? 0.5 : x));
      return {
        ...each.overlapSpheres(scene, inHeap(each, spheres), { mask }),
        segments: each.closestToSegments(scene, random.floats(6 * 2500, -5, 5), { mask }),
      };
    });
    expect(JSON.stringify(full)).toBe(JSON.stringify(roomy));
    expect(full.offsets[2500]).toBeGreaterThan(10_000);
    const bitsOf = (i) =>
      new Set(
        Array.from(
          full.instances.subarray(full.offsets[i], full.offsets[i + 1]),
          (instance) => 1 << (instance % 2),
        ),
      );
    expect(
      Array.from({ length: 2500 }).every((_, i) => [...bitsOf(i)].every((bit) => bit === i % 3)),
    ).toBe(true);
  });

  it('reuses out, and refuses wrong calls with nothing written', () => {
    const triangles = new Int32Array(5).fill(7),
      out = { triangles },
      spheres = Float32Array.of(0, 0, 0, 0.1),
      contacts = core.closestToSegments(square, ALL.map(Math.sign));
    expect(core.overlapSpheres(square, spheres, undefined, out)).toBe(out);
    expect([out.triangles === triangles, [...out.offsets], [...triangles]]).toEqual([
      true,
      [0, 1],
      [0, 7, 7, 7, 7],
    ]);
    for (const [call, message] of [
      [
        () => core.overlapSpheres(square, [0, 0, 0], {}, out),
        'spheres must have a length that is a multiple of 4',
      ],
      [
        () => core.overlapBoxes(square, spheres, {}, out),
        'boxes must have a length that is a multiple of 6',
      ],
      [
        () => core.overlapFrustumZO(square, spheres, {}, out),
        'overlapFrustumZO: viewProjection must be one 4×4 matrix',
      ],
      [
        () => core.overlapBoxes({}, ALL, {}, out),
        "bvh must be from this core's buildBvh or buildScene",
      ],
      [() => core.overlapBoxes(square, ALL, null, out), 'options must be an object'],
      [
        () => core.overlapBoxes(square, ALL, {}, { ...out, offsets: [] }),
        'out.offsets must be a Uint32Array',
      ],
      [
        () =>
          core.overlapSpheres(square, spheres, {}, { triangles: new Int32Array(spheres.buffer) }),
        'must not overlap spheres',
      ],
      [
        () => core.closestToSegments(square, ALL, { maxDistance: -1 }),
        'maxDistance must be 0 or more',
      ],
      [
        () =>
          core.closestToSegments(square, ALL, {}, { ...contacts, fractions: contacts.distances }),
        'must not overlap itself',
      ],
    ])
      expect(call).toThrow(message);
    expect([...out.offsets, ...triangles]).toEqual([0, 1, 0, 7, 7, 7, 7]);
  });
});
