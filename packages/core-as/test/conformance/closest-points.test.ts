import { teapot, vec3 } from '@eyespace/core-as';
import { BufferAttribute, BufferGeometry, Line3, Triangle, Vector3 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { expect, it } from 'vitest';
import { expectClose, forAll, item, items, onEachBackend, randomSource } from '../support/index.js';
import { SQUARE } from '../support/rays.js';

const vectors = (array) => items(array, 3).map((point) => new Vector3(...point));

onEachBackend('closestPoints', (core) => {
  function closest({ positions, indices }, ...rest) {
    const bvh = core.buildBvh(positions, indices),
      found = core.closestPoints(bvh, ...rest);
    core.free(bvh);
    return Object.fromEntries(Object.entries(found).map(([name, array]) => [name, [...array]]));
  }

  it('finds faces, edges and corners', () => {
    expect(closest(SQUARE, [0.75, 0.75, -2, 0.5, -3, 4, 4, 5, 0])).toEqual({
      distances: [2, 5, 5],
      triangles: [1, 0, 1],
      points: [0.75, 0.75, 0, 0.5, 0, 0, 1, 1, 0],
    });
  });

  it('looks as far as maxDistance, for all points or for each', () => {
    const points = [0.25, 0.25, 2, 0.25, 0.25, 3];
    expect(closest(SQUARE, points, { maxDistance: 2 })).toEqual({
      distances: [2, Infinity],
      triangles: [0, -1],
      points: [0.25, 0.25, 0, 0, 0, 0],
    });
    expect(closest(SQUARE, points, { maxDistance: [1, 3] }).distances).toEqual([Infinity, 3]);
  });

  it('misses in an empty mesh, and from a point that is not finite', () => {
    expect(closest({ positions: [], indices: null }, [0, 0, 0]).triangles).toEqual([-1]);
    expect(closest(SQUARE, [NaN, 0, 0, 0, Infinity, 0, 0, 0, 0]).triangles).toEqual([-1, -1, 0]);
  });

  it('takes a triangle with no area as a line or a point, and passes over one with a NaN', () => {
    const line = [0, 0, 0, 1, 0, 0, 4, 0, 0],
      point = [9, 9, 9, 9, 9, 9, 9, 9, 9],
      spoiled = [3, 1, 0, 3, 2, 0, NaN, 1, 0];
    const mesh = { positions: [...line, ...point, ...spoiled], indices: null };
    expect(closest(mesh, [3, 1, 0, 9, 9, 7]).points).toEqual([3, 0, 0, 9, 9, 9]);
  });

  it.each([1e3, 1e6, 1e8])(
    'finds a point in a needle %d long, whichever corner is first',
    (length) =>
      forAll((random) => {
        // Whole numbers in the plane x + 2y + 4z = 0, where the point lies too.
        const inPlane = (y, z) => [-2 * y - 4 * z, y, z],
          [y, z] = random.unit(2).map((share) => 64 * Math.round((share * length) / 64));
        const [across, along] = [
          [-z, y],
          [y, z],
        ].map((v) => v.map((x) => Math.round((9 * x) / length)));
        const positions = [
            inPlane(y, z),
            inPlane(...across),
            inPlane(-across[0], -across[1]),
          ].flat(),
          point = inPlane(...along);
        for (const indices of [
          [0, 1, 2],
          [1, 2, 0],
          [2, 0, 1],
        ])
          expect(closest({ positions, indices }, point).distances[0]).toBeLessThan(1e-14 * length);
      }),
  );

  it("agrees with three's triangles of every size, anywhere", () =>
    forAll((random) => {
      const scale = 10 ** random(-12, 12),
        offset = random.pick([0, 1000]);
      const positions = Float32Array.from(
        Array.from({ length: random.pick([1, 5, 17, 100]) }, () => {
          const centre = random.vector(3),
            size = random.pick([0.05, 0.3, 50]);
          return Array.from({ length: 9 }, (_, k) => centre[k % 3] + random(-size, size));
        }).flat(),
        (x) => scale * (x + offset),
      );
      const points = random.floats(90, scale * (offset - 2), scale * (offset + 2)),
        found = closest({ positions, indices: null }, points);
      const triangles = items(positions, 9).map((corners) => new Triangle(...vectors(corners)));
      vectors(points).forEach((point, i) => {
        const places = triangles.map((each) => each.closestPointToPoint(point, new Vector3())),
          least = Math.min(...places.map((place) => place.distanceTo(point))),
          place = places[found.triangles[i]];
        const distances = [found.distances[i], place.distanceTo(point)];
        expectClose(distances, [least, least], 2e-7 * least);
        expectClose(item(found.points, 3, i), place.toArray(), 2e-7 * place.length());
      });
    }));

  it.each([NaN, Infinity, 0])('measures a mesh whose upper half is hidden as %d', (value) => {
    const { positions, indices } = core.sphere({ level: 3 }),
      isHidden = (vertex) => positions[3 * vertex + 2] > 0,
      hidden = positions.map((x, i) => (isHidden(Math.floor(i / 3)) ? value : x));
    const triangles = items(indices, 3)
      .map((corners) => corners.map((i) => new Vector3(...item(hidden, 3, i))))
      .filter((corners) => corners.every((corner) => corner.length() < 2));
    // three's Triangle does not take one with no area, whose edges are enough.
    const distanceTo = (point, [a, b, c]) =>
      Math.min(
        ...[
          [a, b],
          [b, c],
          [c, a],
        ].map(([from, to]) =>
          (from.equals(to)
            ? from
            : new Line3(from, to).closestPointToPoint(point, true, new Vector3())
          ).distanceTo(point),
        ),
        new Triangle(a, b, c).getArea() > 0
          ? new Triangle(a, b, c).closestPointToPoint(point, new Vector3()).distanceTo(point)
          : Infinity,
      );
    const points = randomSource(8).floats(120, -2, 2),
      wanted = vectors(points).map((point) =>
        Math.min(...triangles.map((each) => distanceTo(point, each))),
      );
    for (const bvh of [
      core.buildBvh(hidden, indices),
      core.refitBvh(core.buildBvh(positions, indices), hidden),
    ])
      expectClose(core.closestPoints(bvh, points).distances, wanted, 1e-6);
  });

  it('agrees with three-mesh-bvh on the teapot', () => {
    const mesh = core.tessellatePatches(teapot(), { segments: 12 }),
      points = randomSource(5).floats(1500, -4, 4);
    const peer = new MeshBVH(
      new BufferGeometry()
        .setAttribute('position', new BufferAttribute(mesh.positions, 3))
        .setIndex([...mesh.indices]),
    );
    const found = closest(mesh, points),
      wanted = vectors(points).map((point) => peer.closestPointToPoint(point).distance);
    expectClose(found.distances, wanted, 1e-6);
    const gaps = items(points, 3).map((point, i) => vec3.distance(point, item(found.points, 3, i)));
    expectClose(gaps, wanted, 1e-6);
  });

  it('moves points onto the mesh in place, and refuses wrong calls', () => {
    const bvh = core.buildBvh(SQUARE.positions, SQUARE.indices),
      points = new Float32Array([0.5, 0.25, 7]);
    const out = { distances: new Float32Array(1), triangles: new Int32Array(1), points };
    const call = (options, result) => () => core.closestPoints(bvh, points, options, result);
    expect(call({ maxDistance: -1 }, out)).toThrow('maxDistance must be 0 or more, got -1');
    expect(call({ maxDistance: [1, 2] }, out)).toThrow('maxDistance must have length 1');
    expect(call({}, { ...out, distances: points.subarray(2) })).toThrow('must not overlap');
    expect([...points]).toEqual([0.5, 0.25, 7]);
    expect(call({}, out)()).toBe(out);
    expect([...points, ...out.distances]).toEqual([0.5, 0.25, 0, 7]);
  });
});
