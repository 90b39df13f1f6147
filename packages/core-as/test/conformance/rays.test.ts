import { mat4, teapot, vec3 } from '@eyespace/core-as';
import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { expect, it } from 'vitest';
import {
  cube,
  expectClose,
  forAll,
  item,
  items,
  onEachBackend,
  randomSource,
} from '../support/index.js';
import { casterOn, randomRays, SQUARE } from '../support/rays.js';

const threeRay = ({ origins, directions }, i) =>
  new Ray(new Vector3(...item(origins, 3, i)), new Vector3(...item(directions, 3, i)).normalize());
const pointOn = ({ origins, directions }, i, t) =>
  vec3.addScaled(item(origins, 3, i), item(directions, 3, i), t, []);

function pointIn({ positions, indices }, { triangles, barycentrics }, i) {
  const [a, b, c] = item(indices, 3, triangles[i]).map((index) => item(positions, 3, index)),
    [v, w] = item(barycentrics, 2, i);
  return a.map((value, k) => (1 - v - w) * value + v * b[k] + w * c[k]);
}

/** `nearest` gives a three ray's first hit point, or nothing. */
function expectHits(core, mesh, rays, nearest) {
  const bvh = core.buildBvh(mesh.positions, mesh.indices),
    hits = core.intersectRays(bvh, rays);
  const wanted = Array.from(hits.distances, (_, i) => nearest(threeRay(rays, i)));
  expect([...hits.triangles].map((triangle) => triangle >= 0)).toEqual(wanted.map(Boolean));
  expect([...core.occludedRays(bvh, rays)]).toEqual(wanted.map((point) => (point ? 1 : 0)));
  const struck = wanted.flatMap((point, i) => (point ? i : [])),
    points = struck.flatMap((i) => wanted[i].toArray());
  expectClose(
    struck.flatMap((i) => pointOn(rays, i, hits.distances[i])),
    points,
    2e-6,
  );
  expectClose(
    struck.flatMap((i) => pointIn(mesh, hits, i)),
    points,
    2e-6,
  );
  core.free(bvh);
  return struck.length;
}

onEachBackend('rays', (core) => {
  const cast = casterOn(core);

  it('hits either side, in units of the direction, and says where', () => {
    expect(
      cast(SQUARE, {
        origins: [0.25, 0.5, 4, 0.75, 0.5, -1, 2, 0, 1],
        directions: [0, 0, -2, -0, 0, 0.25, 0, 0, -1],
      }),
    ).toEqual({
      distances: [2, 4, Infinity],
      triangles: [0, 1, -1],
      barycentrics: [0.25, 0.5, 0.5, 0.25, 0, 0],
    });
  });

  it('takes near ≤ t < far, for all rays or for each', () => {
    const rays = {
      origins: Array(3).fill([0.2, 0.2, 2]).flat(),
      directions: [0, 0, -1, 0, 0, -1, 0, 0, 1],
    };
    expect(cast(SQUARE, { ...rays, near: 2 }).distances).toEqual([2, 2, Infinity]);
    expect(cast(SQUARE, { ...rays, far: 2 }).distances).toEqual([Infinity, Infinity, Infinity]);
    expect(
      cast(SQUARE, { ...rays, near: [0, 2.5, -Infinity], far: new Float64Array([2.5, 9, 0]) })
        .distances,
    ).toEqual([2, Infinity, -2]);
  });

  it('hits only the side that is asked for, and passes through the other', () => {
    const box = cube(),
      rays = { origins: [0.25, 0.5, 3], directions: [0, 0, -1] };
    expect(['both', 'front', 'back'].map((side) => cast(box, { ...rays, side }).distances)).toEqual(
      [[2], [2], [4]],
    );
    expect(cast(box, { ...rays, origins: [0, 0, 0], side: 'front' }).triangles).toEqual([-1]);
    expect(() => cast(box, { ...rays, side: 2 })).toThrow('side must be');
  });

  it('takes one origin or one direction for all rays', () => {
    const steps = Array.from({ length: 5000 }, (_, i) => 1 + i);
    const fromEach = { origins: steps.flatMap((z) => [0.5, 0.25, z]), directions: [0, 0, -1] },
      alongEach = { origins: [0.5, 0.25, 1], directions: steps.flatMap((z) => [0, 0, -z]) };
    expect(cast(SQUARE, fromEach).distances).toEqual(steps);
    expect(cast(SQUARE, alongEach).distances).toEqual(steps.map((z) => Math.fround(1 / z)));
  });

  it('agrees with brute force on triangles of every size', () =>
    forAll((random) => {
      const count = random.pick([1, 4, 5, 17, 200]);
      const positions = Float32Array.from(
        Array.from({ length: count }, () => {
          const center = random.vector(3, -1, 1),
            size = random.pick([0.05, 0.3, 2]);
          return Array.from({ length: 9 }, (_, k) => center[k % 3] + random(-size, size));
        }).flat(),
      );
      const corners = items(positions, 3).map((point) => new Vector3(...point));
      expectHits(
        core,
        { positions, indices: corners.map((_, i) => i) },
        randomRays(random, 100, 1),
        (ray) =>
          Array.from({ length: count }, (_, i) =>
            ray.intersectTriangle(...corners.slice(3 * i, 3 * i + 3), false, new Vector3()),
          )
            .filter(Boolean)
            .sort((a, b) => a.distanceTo(ray.origin) - b.distanceTo(ray.origin))[0],
      );
    }));

  it('agrees with three-mesh-bvh on the teapot', () => {
    const mesh = core.tessellatePatches(teapot(), { segments: 16 });
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(mesh.positions, 3))
      .setIndex([...mesh.indices]);
    const peer = new MeshBVH(geometry);
    expect(
      expectHits(
        core,
        mesh,
        randomRays(randomSource(7), 4000, 3),
        (ray) => peer.raycastFirst(ray, DoubleSide)?.point,
      ),
    ).toBeGreaterThan(800);
  });

  it.each([1e-9, 1, 1e9])(
    'lets no ray through the vertices or edges of a closed mesh, at a scale of %d',
    (scale) =>
      forAll((random) => {
        const shape = random.pick([core.sphere({ level: 3, base: 'octahedron' }), cube()]);
        const place = mat4.compose(
          vec3.scale(random.pick([[0, 0, 0], random.vector(3, -20, 20)]), scale),
          random.pick([[0, 0, 0, 1], random.unit(4)]),
          [scale, scale, scale],
        );
        const positions = core.transformPoints(place, shape.positions),
          corners = [...shape.indices].map((index) => item(positions, 3, index));
        const targets = corners.flatMap((corner, i) =>
          [0, 0.5, random()].map((t) =>
            vec3.lerp(corner, corners[i - (i % 3) + ((i + 1) % 3)], t, []),
          ),
        );
        const inside = vec3.transformMat4(
          random.pick([[0, 0, 0], random.vector(3, -0.4, 0.4)]),
          place,
        );
        const { distances } = cast(
          { positions, indices: shape.indices },
          {
            origins: targets.flatMap(() => [...inside]),
            directions: targets.flatMap((target) => vec3.subtract(target, inside, [])),
          },
        );
        expectClose(
          distances,
          distances.map(() => 1),
          1e-4,
        );
      }),
  );

  it('misses a sliver with rays that cross its line beyond its end', () =>
    forAll((random) => {
      const a = random.vector(3),
        u = random.unit(3),
        along = (t) => vec3.addScaled(a, u, t, []);
      const behind = [
          [-9, -9, -9],
          [9, -9, -9],
          [-9, 9, 9],
        ].flat(),
        origins = random.floats(300, -4, 4);
      const rays = { origins, directions: origins.map((value, i) => along(1)[i % 3] - value) };
      expect(
        cast(
          { positions: [...[0, 0.07, 0.2].flatMap(along), ...behind], indices: [0, 1, 2, 3, 4, 5] },
          rays,
        ).triangles,
      ).not.toContain(0);
    }));

  it('hits with rays that run along the faces of its boxes', () => {
    const origins = [0, 0.5, 1].flatMap((x) => [0, 0.5, 1].flatMap((y) => [x, y, 3]));
    for (const zero of [0, -0])
      expect(
        cast(SQUARE, { origins, directions: Array(9).fill([zero, zero, -1]).flat() }).distances,
      ).toEqual(Array(9).fill(3));
  });

  it('misses with rays that are zero, not finite or in the plane, and spoils no other', () => {
    const good = { origins: [0.2, 0.2, 1], directions: [0, 0, -1], near: 0, far: 9 };
    const each = [
      { origins: [0.2, 0.2, 0], directions: [0, 0, 0] },
      { origins: [NaN, 0.2, 1] },
      { origins: [0.2, 0.2, Infinity] },
      { directions: [NaN, 0, -1] },
      { directions: [0, 0, -Infinity] },
      { origins: [-1, 0.2, 0], directions: [1, 0, 0] },
      { near: NaN },
      { far: NaN },
      good,
    ];
    const rays = Object.fromEntries(
      Object.keys(good).map((name) => [name, each.flatMap((ray) => ray[name] ?? good[name])]),
    );
    expect(cast(SQUARE, rays).triangles).toEqual([-1, -1, -1, -1, -1, -1, -1, -1, 0]);
  });
});
