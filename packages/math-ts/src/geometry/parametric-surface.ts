import type { Mesh } from '../data/mesh.js';
import { checkBoolean, checkInteger, checkOptions, invalid } from '../checks/options.js';
import { createMesh, MAX_TRIANGLES } from '../checks/meshes.js';
import { writeStrip } from '../families/surfaces/kernels/grid.js';
import type { Numbers } from '../values/destination.js';
import * as vec3 from '../values/vec3/index.js';

/** The x y z point at (u, v), each from 0 to 1. It may return the same array every time. */
export type Surface = (u: number, v: number) => Numbers;

/** Options of {@link parametricSurface}. */
export interface SurfaceOptions {
  /** Grid cells along u and along v, or one number for both: up to 2²⁵ triangles in all. */
  segments: number | readonly [u: number, v: number];
  /** Whether to give each vertex its (u, v). Default false. */
  uvs?: boolean;
}

const CALL: string = 'parametricSurface';

/** The step of the differences. It is wide enough for a surface that returns f32. */
const STEP: number = 2 ** -10;

/**
 * A grid of vertices on any surface, u fastest. The normal is along ∂p/∂u × ∂p/∂v, by differences
 * that never leave 0..1; at a pole it is taken just beside it, towards (½, ½).
 *
 * @throws `TypeError` or `RangeError` for wrong options, or a result that is not three numbers.
 * @example parametricSurface((u, v) => [u, v, Math.sin(6 * u) * v], { segments: 32 })
 */
export function parametricSurface(surface: Surface, options: SurfaceOptions): Mesh {
  if (typeof surface !== 'function')
    throw invalid(CALL, 'surface', 'a function of u and v', surface, false);
  checkOptions(CALL, 'options', options);
  const { segments, uvs = false } = options;
  const [columns, rows] = Array.isArray(segments) ? segments : [segments, segments];
  checkInteger(CALL, 'segments', columns, 1, MAX_TRIANGLES / 2);
  checkInteger(CALL, 'segments', rows, 1, Math.floor(MAX_TRIANGLES / 2 / columns));
  const mesh = createMesh({
    vertexCount: (columns + 1) * (rows + 1),
    indexCount: 6 * columns * rows,
    uvs: checkBoolean(CALL, 'uvs', uvs),
  });

  const normalAt = normalFinder(surface);
  for (let j = 0, vertex = 0; j <= rows; j++) {
    if (j < rows) writeStrip(mesh.indices, 6 * columns * j, vertex, vertex + columns + 1, columns);
    for (let i = 0; i <= columns; i++, vertex++) {
      const u = i / columns,
        v = j / rows;
      const point = surface(u, v);
      if (point?.length !== 3)
        throw invalid(CALL, `surface(${u}, ${v})`, 'an array of 3 numbers', point, false);
      mesh.positions.set(point, 3 * vertex);
      mesh.normals.set(normalAt(u, v), 3 * vertex);
      mesh.uvs?.set([u, v], 2 * vertex);
    }
  }
  return mesh;
}

function normalFinder(surface: Surface): (u: number, v: number) => Numbers {
  const [alongU, alongV, normal, start] = Array.from({ length: 4 }, () => new Float64Array(3));

  /** The slope, at t, of the parabola through three samples about t. */
  function derivative(curve: (t: number) => Numbers, t: number, out: Float64Array): void {
    const middle = Math.min(Math.max(t, STEP), 1 - STEP);
    const s = (t - middle) / STEP;
    vec3.copy(curve(middle), start);
    vec3.scale(vec3.subtract(curve(middle + STEP), start, out), s + 0.5, out);
    vec3.addScaled(out, vec3.subtract(curve(middle - STEP), start, start), s - 0.5, out);
  }

  return (u, v) => {
    for (let inward = 0; inward < 0.1; inward = 8 * inward || STEP / 8) {
      const atU = u + inward * (0.5 - u),
        atV = v + inward * (0.5 - v);
      derivative((t) => surface(t, atV), atU, alongU);
      derivative((t) => surface(atU, t), atV, alongV);
      vec3.cross(alongU, alongV, normal);
      // At a pole one derivative is only rounding, such as sin(π).
      if (vec3.length(normal) > 1e-10 * (vec3.lengthSquared(alongU) + vec3.lengthSquared(alongV)))
        break;
    }
    return vec3.normalize(normal, normal);
  };
}
