import { createCore, mat4 } from '@eyespace/core-as';
import { Box3, Vector3 } from 'three';
import { expect, it } from 'vitest';
import {
  cube,
  expectClose,
  forAll,
  inHeap,
  item,
  items,
  onEachBackend,
  randomSource,
} from '../support/index.js';
import { randomRays, SQUARE } from '../support/rays.js';
import {
  at,
  bruteForceHits,
  listOf,
  randomPlaces,
  randomScene,
  worldTriangles,
} from '../support/scenes.js';

const DOWN = { origins: [0.25, 0.25, 9], directions: [0, 0, -1] };
const EVERYTHING = mat4.ortho(-99, 99, -99, 99, -99, 99);

/** What every query says. */
const answersOf = (core, scene, rays) => [
  core.intersectRays(scene, rays),
  core.intersectRaysAll(scene, rays),
  core.occludedRays(scene, rays),
  core.closestPoints(scene, rays.origins).distances,
  core.cullScene(mat4.perspective(1, 1, 1, 9), scene, { order: 'nearFirst' }),
  core.boundsOf(scene),
];

onEachBackend('scenes', (core) => {
  const square = core.buildBvh(SQUARE.positions, SQUARE.indices);

  it('hits what brute force does, by masks, sides and limits', () =>
    forAll((random) => {
      const world = randomScene(core, random),
        mask = random.pick([undefined, 1, 2, 1 << 31]),
        triangles = worldTriangles(world, mask);
      const rays = {
        ...randomRays(random, 25, 4),
        ...random.pick([{}, { near: 0.5, far: 1.25 }, { near: -3 }]),
        side: random.pick(['both', 'front', 'back']),
        mask,
      };
      const nearest = core.intersectRays(world.scene, rays),
        all = core.intersectRaysAll(world.scene, rays),
        blocked = core.occludedRays(world.scene, rays);
      for (let i = 0; i < 25; i++) {
        const wanted = bruteForceHits(triangles, rays, i),
          [first, end] = all.offsets.subarray(i);
        expect([...all.instances.subarray(first, end)]).toEqual(wanted.map((hit) => hit.instance));
        expect([...all.triangles.subarray(first, end)]).toEqual(wanted.map((hit) => hit.triangle));
        expectClose(
          all.distances.slice(first, end),
          wanted.map((hit) => hit.t),
          1e-4,
        );
        expectClose(
          all.barycentrics.slice(2 * first, 2 * end),
          wanted.flatMap((hit) => hit.weights),
          1e-3,
        );
        const [{ t = Infinity, instance = -1, triangle = -1, weights = [0, 0] } = {}] = wanted;
        expect([nearest.instances[i], nearest.triangles[i], blocked[i]]).toEqual([
          instance,
          triangle,
          +(instance >= 0),
        ]);
        expectClose([nearest.distances[i]], [t], 1e-4);
        expectClose(item(nearest.barycentrics, 2, i), weights, 1e-3);
      }
    }));

  it('answers one ray a call as it does a batch, on a scene and on a mesh', () =>
    forAll((random) => {
      const { scene, trees } = randomScene(core, random),
        rays = {
          ...randomRays(random, 9, 2),
          near: random.pick([0, -9]),
          side: random.pick(['both', 'back']),
          mask: 2,
        };
      for (const target of [scene, trees[1]]) {
        const hits = core.intersectRays(target, rays),
          all = core.intersectRaysAll(target, rays);
        for (let i = 0; i < 9; i++) {
          const ray = {
            ...rays,
            origins: item(rays.origins, 3, i),
            directions: item(rays.directions, 3, i),
          };
          for (const [name, array] of Object.entries(core.intersectRays(target, ray)))
            expect([...array]).toEqual(item(hits[name], array.length, i));
          expect(core.occludedRays(target, ray)[0]).toBe(+(hits.triangles[i] >= 0));
          expect(core.intersectRaysAll(target, ray).distances).toEqual(
            all.distances.slice(all.offsets[i], all.offsets[i + 1]),
          );
        }
      }
    }));

  it('finds the closest place by distance in the world', () =>
    forAll((random) => {
      const world = randomScene(core, random),
        options = {
          mask: random.pick([undefined, 1, 2]),
          maxDistance: random.pick([undefined, 1.5]),
        },
        triangles = worldTriangles(world, options.mask),
        points = random.floats(45, -7, 7),
        found = core.closestPoints(world.scene, points, options);
      items(points, 3).forEach((xyz, i) => {
        const point = new Vector3(...xyz),
          placeOn = ({ shape }) => shape.closestPointToPoint(point, new Vector3()),
          least = Math.min(...triangles.map((each) => placeOn(each).distanceTo(point)));
        const named = triangles.find(
          ({ instance, triangle }) =>
            instance === found.instances[i] && triangle === found.triangles[i],
        );
        const isMiss = least >= (options.maxDistance ?? Infinity),
          place = isMiss ? new Vector3() : placeOn(named);
        expect([found.instances[i] < 0, found.triangles[i] < 0]).toEqual([isMiss, isMiss]);
        expectClose([found.distances[i]], [isMiss ? Infinity : least], 1e-5);
        expectClose([found.distances[i]], [isMiss ? Infinity : place.distanceTo(point)], 1e-5);
        expectClose(item(found.points, 3, i), place.toArray(), 1e-4);
      });
    }));

  it('keeps its digits far from the origin', () => {
    const scene = core.buildScene(
      [square],
      mat4.scale(mat4.translation([1e6, 0, 0]), [0.01, 1, 1]),
    );
    expectClose(core.closestPoints(scene, [1e6 + 0.125, 0.5, 0]).distances, [0.115], 1e-7);
  });

  it('takes a mask for each ray and each point', () => {
    const scene = core.buildScene([square], at([0, 0, 1], [0, 0, 2]), { masks: [0x7fc00001, 2] }),
      mask = [1, 2, 4, 0xff800000],
      origins = mask.flatMap(() => DOWN.origins);
    expect([...core.intersectRays(scene, { ...DOWN, origins, mask }).instances]).toEqual([
      0, 1, -1, 0,
    ]);
    expect([...core.closestPoints(scene, origins, { mask }).instances]).toEqual([0, 1, -1, 0]);
  });

  it('names the first of instances that coincide', () => {
    const scene = core.buildScene([square], at(...Array(70).fill([0, 0, 3])), {
      masks: Array(70).fill(1).fill(0, 0, 9),
    });
    expect([...core.intersectRays(scene, DOWN).instances]).toEqual([9]);
    expect([...core.intersectRays(scene, { ...DOWN, near: 6 }).instances]).toEqual([9]);
  });

  it('never finds an instance that is singular, not finite or empty, until a refit mends it', () => {
    const spoiled = (k, value) => Object.assign(mat4.translation([0, 0, 5]), { [k]: value }),
      twoAlike = [0.1, 0.2, 0.7, 0, 0.1, 0.2, 0.7, 0, 0.3, 0.9, 0.1, 0, 0, 0, 5, 1];
    const bad = [
      spoiled(10, 0),
      new Float32Array(16),
      twoAlike,
      ...[0, 3, 13, 15].flatMap((k) => [spoiled(k, NaN), spoiled(k, Infinity)]),
    ];
    const matrices = [...bad, mat4.identity(), mat4.identity()].flatMap((m) => [...m]),
      count = matrices.length / 16,
      treeIndices = Array(count)
        .fill(0)
        .fill(1, count - 1),
      scene = core.buildScene([square, core.buildBvh([], null)], matrices, { treeIndices });
    const found = () => [
      [...core.intersectRaysAll(scene, DOWN).instances],
      [...core.closestPoints(scene, DOWN.origins).instances],
      listOf(core.cullScene(EVERYTHING, scene)),
    ];
    expect(found()).toEqual([[count - 2], [count - 2], [count - 2]]);
    expectClose(core.boundsOf(scene).max, [1, 1, 0], 1e-5);
    matrices.splice(16 * 3, 16, ...mat4.translation([0, 0, 5]));
    core.refitScene(scene, matrices);
    expect(found()).toEqual([[3, count - 2], [3], [3, count - 2]]);
  });

  it('takes no instances, the only tree, or a tree for each', () => {
    const empty = core.buildScene([], []);
    expect([
      core.intersectRays(empty, DOWN).instances[0],
      core.cullScene(EVERYTHING, empty).count,
    ]).toEqual([-1, 0]);
    expect(core.boundsOf(empty)).toEqual({
      min: Array(3).fill(Infinity),
      max: Array(3).fill(-Infinity),
    });
    const box = core.buildBvh(cube().positions, cube().indices),
      scene = core.buildScene([square, box], at([0, 0, 0], [0, 0, 5]));
    expect([...core.intersectRaysAll(scene, DOWN).distances]).toEqual([3, 5, 9]);
  });

  it('answers after a refit as a new scene does, and keeps masks that are not given', () =>
    forAll((random) => {
      const { scene, trees, meshes, treeIndices, masks } = randomScene(core, random),
        matrices = randomPlaces(random, masks.length, 4),
        options = random.pick([undefined, { masks: masks.toReversed() }, { masks: 2 }]),
        rays = { ...randomRays(random, 20, 4), mask: 2 };
      core.refitBvh(
        trees[1],
        meshes[1].positions.map((x) => 2 * x + 1),
      );
      expect(core.refitScene(scene, inHeap(core, matrices), options)).toBe(scene);
      const fresh = core.buildScene(trees, matrices, { treeIndices, masks, ...options });
      expect(answersOf(core, scene, rays)).toEqual(answersOf(core, fresh, rays));
    }));

  it('bounds a mesh exactly, and a scene by its moved boxes', () =>
    forAll((random) => {
      const { scene, trees, meshes, matrices, treeIndices } = randomScene(core, random),
        boxes = meshes.map(({ positions }) => new Box3().setFromArray(positions)),
        whole = new Box3();
      boxes.forEach(({ min, max }, i) =>
        expect(core.boundsOf(trees[i])).toEqual({ min: [...min], max: [...max] }),
      );
      treeIndices.forEach((tree, i) =>
        whole.union(boxes[tree].clone().applyMatrix4({ elements: item(matrices, 16, i) })),
      );
      const { min, max } = core.boundsOf(scene);
      expect(new Box3(new Vector3(...min), new Vector3(...max)).containsBox(whole)).toBe(true);
      expectClose([...min, ...max], [...whole.min, ...whole.max], 2e-5);
      expect(core.boundsOf(square)).toEqual({ min: [0, 0, 0], max: [1, 1, 0] });
    }));

  it.each(['all in the heap', 'on a full heap', 'in two memories'])(
    'gives the same answers with its trees %s',
    (where) => {
      const answers = [core, createCore({ backend: core.backend, heapBytes: 2 ** 20 })].map(
        (each) => {
          const random = randomSource(6),
            meshes = [2, where === 'in two memories' ? 6 : 3].map((level) =>
              each.sphere({ level }),
            ),
            trees = meshes.map(({ positions, indices }) => each.buildBvh(positions, indices));
          if (each !== core && where === 'on a full heap')
            while (each.owns(each.alloc(Uint8Array, 64)));
          const matrices = randomPlaces(random, 3000, 20),
            treeIndices = Array.from({ length: 3000 }, (_, i) => i % 2),
            scene = each.buildScene(trees, matrices, { treeIndices }),
            rays = randomRays(random, 1500, 10),
            before = answersOf(each, scene, rays);
          each.refitBvh(
            trees[0],
            meshes[0].positions.map((x) => x / 2),
          );
          const stale = each.intersectRays(scene, rays);
          return [before, stale, answersOf(each, each.refitScene(scene, matrices), rays)];
        },
      );
      expect(JSON.stringify(answers[1])).toBe(JSON.stringify(answers[0]));
      expect(answers[0][1]).not.toEqual(answers[0][0][0]);
    },
  );

  it('leaves its trees when it is freed, and refuses to go on without one', () => {
    const own = core.buildBvh(SQUARE.positions, SQUARE.indices),
      [first, second] = [0, 1].map(() => core.buildScene([square, own], at([0, 0, 0], [0, 0, 1])));
    core.free(first);
    expect(() => core.intersectRays(first, DOWN)).toThrow('buildScene, and not freed');
    expect([...core.intersectRays(second, DOWN).instances]).toEqual([1]);
    core.free(own);
    for (const call of [
      () => core.intersectRays(second, DOWN),
      () => core.closestPoints(second, [0, 0, 0]),
      () => core.cullScene(EVERYTHING, second),
      () => core.refitScene(second, at([0, 0, 0], [0, 0, 1])),
    ])
      expect(call).toThrow("the scene's trees[1] has been freed");
  });

  it('refuses wrong calls, and changes nothing', () => {
    const two = at([0, 0, 0], [0, 0, 1]),
      scene = core.buildScene([square], two),
      meshHits = core.intersectRays(square, DOWN);
    for (const [call, message] of [
      [() => core.buildScene(square, two), 'trees must be an array'],
      [() => core.buildScene([square, {}], two), "trees[1] must be from this core's buildBvh"],
      [() => core.buildScene([scene], two), "trees[0] must be one mesh's tree, got a scene"],
      [() => core.buildScene([square], [1, 2]), 'multiple of 16'],
      [
        () => core.buildScene([square, square, square], two),
        'without treeIndices, trees must hold one tree',
      ],
      [
        () => core.buildScene([square], two, { treeIndices: [0, 1] }),
        'treeIndices[1] must be an integer from 0 to below the tree count, 1',
      ],
      [
        () => core.buildScene([square], two, { treeIndices: [0] }),
        'treeIndices must have length 2',
      ],
      [
        () => core.buildScene([square], two, { masks: [1, 0.5] }),
        'masks[1] must be an integer of 32 bits',
      ],
      [() => core.buildScene([square], { length: 2 ** 27 }), 'at most 2^22 instances, got 8388608'],
      [() => core.refitScene(scene, mat4.identity()), 'matrices must have length 32'],
      [
        () =>
          core.refitScene(
            scene,
            two.map(() => 0),
            { masks: [1] },
          ),
        'masks must have length 2',
      ],
      [() => core.refitScene(square, two), "scene must be from this core's buildScene"],
      [() => core.refitBvh(scene, two), "bvh must be one mesh's tree"],
      [
        () => core.intersectRays(scene, { ...DOWN, mask: 2 ** 32 }),
        'mask must be an integer of 32 bits',
      ],
      [() => core.intersectRays(scene, { ...DOWN, mask: null }), 'mask must be an array'],
      [() => core.intersectRays(scene, DOWN, meshHits), 'out.instances must be a Int32Array'],
      [
        () => core.intersectRays(scene, DOWN, { ...meshHits, instances: meshHits.triangles }),
        'out must not overlap itself',
      ],
    ])
      expect(call).toThrow(message);
    expect([core.intersectRays(scene, DOWN).distances[0], meshHits.distances[0]]).toEqual([8, 9]);
  });
});
