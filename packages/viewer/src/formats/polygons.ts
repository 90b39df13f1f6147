import earcut from 'earcut';
import { List } from './list.js';
import type { Coordinates } from './source.js';

/** Faces of any size: face f has the next `sizes[f]` of the `corners`, which are vertex numbers. */
export interface Polygons {
  sizes: Uint32Array;
  corners: Uint32Array | Int32Array;
}

/**
 * Cuts polygons into triangles that keep their winding. A triangle is three places in `corners`, so
 * that whatever else belongs to a corner can follow it. Faces of fewer than three corners give none.
 */
export function triangulate(positions: Coordinates, { sizes, corners }: Polygons): Uint32Array {
  let most = 0;
  for (let face = 0; face < sizes.length; face++) most += 3 * Math.max(sizes[face] - 2, 0);
  const triangles = new List(Uint32Array, most),
    normal = new Float64Array(3);
  const add = (a: number, b: number, c: number): void => {
    const at = triangles.extend(3),
      { array } = triangles;
    array[at] = a;
    array[at + 1] = b;
    array[at + 2] = c;
  };
  for (let face = 0, first = 0; face < sizes.length; first += sizes[face++]) {
    const size = sizes[face];
    if (size === 3) {
      add(first, first + 1, first + 2);
    } else if (size === 4) {
      const k = foldsAlongFirstDiagonal(positions, corners, first, normal) ? 1 : 0;
      add(first + k, first + k + 1, first + k + 2);
      add(first + k, first + k + 2, first + ((k + 3) & 3));
    } else if (size > 4) {
      const ears = earcut(flatten(positions, corners.subarray(first, first + size), normal));
      // One that has no net area, such as a figure of eight, has no ears.
      for (let i = 2; ears.length === 0 && i < size; i++) add(first, first + i - 1, first + i);
      for (let i = 0; i < ears.length; i += 3)
        add(first + ears[i], first + ears[i + 1], first + ears[i + 2]);
    }
  }
  return triangles.values();
}

/** Adds (b − a) × (c − a) to `sum`. */
function addArea(p: Coordinates, a: number, b: number, c: number, sum: Float64Array): void {
  const ex = p[3 * b] - p[3 * a],
    ey = p[3 * b + 1] - p[3 * a + 1],
    ez = p[3 * b + 2] - p[3 * a + 2];
  const fx = p[3 * c] - p[3 * a],
    fy = p[3 * c + 1] - p[3 * a + 1],
    fz = p[3 * c + 2] - p[3 * a + 2];
  sum[0] += ey * fz - ez * fy;
  sum[1] += ez * fx - ex * fz;
  sum[2] += ex * fy - ey * fx;
}

/** Whether the two halves face opposite ways, as when that diagonal lies outside a concave quad. */
function foldsAlongFirstDiagonal(
  positions: Coordinates,
  corners: Polygons['corners'],
  first: number,
  n: Float64Array,
): boolean {
  n[0] = n[1] = n[2] = 0;
  addArea(positions, corners[first], corners[first + 1], corners[first + 2], n);
  const x = n[0],
    y = n[1],
    z = n[2];
  n[0] = n[1] = n[2] = 0;
  addArea(positions, corners[first], corners[first + 2], corners[first + 3], n);
  return x * n[0] + y * n[1] + z * n[2] < 0;
}

/** The polygon as seen from its front, along the axis that it faces most: counter-clockwise, as earcut's triangles are. */
function flatten(
  positions: Coordinates,
  vertices: Polygons['corners'],
  normal: Float64Array,
): number[] {
  normal.fill(0);
  for (let i = 2; i < vertices.length; i++)
    addArea(positions, vertices[0], vertices[i - 1], vertices[i], normal);
  let axis = 0;
  for (let k = 1; k < 3; k++) if (Math.abs(normal[k]) > Math.abs(normal[axis])) axis = k;
  const flat: number[] = [];
  if (!Number.isFinite(normal[0] + normal[1] + normal[2])) return flat;
  const u = (axis + (normal[axis] > 0 ? 1 : 2)) % 3,
    v = 3 - axis - u,
    origin = 3 * vertices[0];
  for (const vertex of vertices)
    flat.push(
      positions[3 * vertex + u] - positions[origin + u],
      positions[3 * vertex + v] - positions[origin + v],
    );
  return flat;
}

/** Appends a strip's triangles, less those that only join one run to the next. */
export function addStrip(strip: ArrayLike<number>, triangles: List<Uint32Array>): void {
  for (let i = 2; i < strip.length; i++) {
    const a = strip[i - 2 + (i & 1)],
      b = strip[i - 1 - (i & 1)],
      c = strip[i];
    if (a === b || b === c || c === a) continue;
    triangles.push(a);
    triangles.push(b);
    triangles.push(c);
  }
}
