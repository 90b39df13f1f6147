// Shapes against one triangle in doubles, by other methods than the kernels': separating axes, and a search.

import { Line3, Matrix4, Vector3 } from 'three';
import { items } from './index.js';

export const vectorsOf = (array) => items(array, 3).map((xyz) => new Vector3(...xyz));

const edgesOf = ({ a, b, c }) => [new Line3(a, b), new Line3(b, c), new Line3(c, a)];

/** three's Triangle does not take one with no area, so the edges are measured apart. */
export function distanceToPoint(triangle, point) {
  const toEdges = edgesOf(triangle).map((edge) =>
    (edge.distance() > 0
      ? edge.closestPointToPoint(point, true, new Vector3())
      : edge.start
    ).distanceTo(point),
  );
  const normal = triangle.getNormal(new Vector3()),
    sideOf = (edge) => edge.delta(new Vector3()).cross(point.clone().sub(edge.start)).dot(normal),
    isOver = edgesOf(triangle).every((edge) => sideOf(edge) > 0);
  return isOver ? Math.abs(point.clone().sub(triangle.a).dot(normal)) : Math.min(...toEdges);
}

/** The distance is convex along the segment, so a golden-section search finds its least. */
export function distanceToSegment(triangle, start, end) {
  const at = (t) => distanceToPoint(triangle, start.clone().lerp(end, t)),
    golden = (Math.sqrt(5) - 1) / 2;
  let [low, high, inner, innerValue] = [0, 1, golden, at(golden)];
  for (let step = 0; step < 45; step++) {
    const other =
        inner - low > high - inner ? high - golden * (high - low) : low + golden * (high - low),
      value = at(other),
      worse = value < innerValue ? inner : other;
    if (value < innerValue) [inner, innerValue] = [other, value];
    if (worse < inner) low = worse;
    else high = worse;
  }
  return innerValue;
}

/** The eight corners of a box or a frustum. Bit k of a corner's number is its end along axis k. */
export const boxCorners = (box) =>
  Array.from(
    { length: 8 },
    (_, i) => new Vector3(...[0, 1, 2].map((k) => box[k + 3 * ((i >> k) & 1)])),
  );

export function frustumCorners(matrix, lowest) {
  const inverse = new Matrix4().fromArray(matrix).invert();
  return boxCorners([-1, -1, lowest, 1, 1, 1]).map((corner) => corner.applyMatrix4(inverse));
}

/** For the solid with these corners: its widest gap from a triangle along any axis, which is negative if they overlap. */
export function separationFrom(corners) {
  const units = [new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1)],
    way = (i, bit) => corners[i ^ bit].clone().sub(corners[i]);
  const edges = [...units, way(0, 1), way(0, 2), ...[0, 1, 2, 3].map((i) => way(i, 4))],
    faces = [0, 7].flatMap((i) =>
      [
        [1, 2],
        [2, 4],
        [4, 1],
      ].map(([p, q]) => way(i, p).cross(way(i, q))),
    );
  return (triangle) => {
    const { a, b, c } = triangle,
      own = edgesOf(triangle).map((edge) => edge.delta(new Vector3())),
      across = own.flatMap((edge) => [...edges, own[0]].map((other) => edge.clone().cross(other)));
    let widest = -Infinity;
    for (const axis of [...units, ...faces, ...across]) {
      const length = axis.length();
      if (length === 0) continue;
      const [these, those] = [[a, b, c], corners].map((points) =>
        points.map((point) => point.dot(axis) / length),
      );
      widest = Math.max(
        widest,
        Math.min(...these) - Math.max(...those),
        Math.min(...those) - Math.max(...these),
      );
    }
    return widest;
  };
}

/** Ordinary triangles among slivers, lines, points and huge ones, with no indices. */
export function awkwardTriangles(random, count) {
  const corners = Array.from({ length: count }, () => {
    const a = random.vector(3, -2, 2),
      near = (size, from = a) => from.map((x) => x + random(-size, size)),
      b = near(1);
    return random.pick([
      () => [a, b, near(1)],
      () => [a, near(0.1), near(0.1)],
      () => [a, b, near(1e-6, b)],
      () => [a, b, a.map((x, k) => (x + b[k]) / 2)],
      () => [a, b, a],
      () => [a, a, a],
      () => [near(300), near(300), a],
      () => [a, b, near(1)].map(([x, y]) => [x, y, 0.5]),
    ])();
  });
  return Float32Array.from(corners.flat(2));
}
