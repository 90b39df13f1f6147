import { type Core, type Rays, vec3 } from '@eyespace/core-as';
import { head, isCulled } from './part.js';
import type { FrameInputs, Pipeline } from './pipeline.js';
import type { Viewport } from './views.js';

/** The number of the vertex nearest to a pixel, on the triangle that is seen there; or −1. */
export function pickVertex(
  { pipeline, transforms: { mvp }, state }: FrameInputs & { pipeline: Pipeline },
  viewport: Viewport,
  x: number,
  y: number,
): number {
  const { core } = pipeline;
  const [from, to] = [0, 1].map((depth) =>
    vec3.unproject<number[]>([x, y, depth], mvp, viewport, []),
  );
  if (!from || !to) return -1;
  const ray: Rays = { origins: from, directions: vec3.subtract(to, from), far: 1 };
  let picked = -1;
  pipeline.meshes().forEach((part, partIndex) => {
    const { mesh, vertexCount, indexCount } = part;
    ray.side = isCulled(part, state) ? 'front' : 'both';
    const positions = head(mesh.positions, 3 * vertexCount);
    const window = core.projectPoints(mvp, positions, viewport),
      indices = trianglesNear(window, head(mesh.indices, indexCount), x, y).flatMap((near) => [
        ...mesh.indices.subarray(3 * near, 3 * near + 3),
      ]);
    const { distance, triangle } = castOne(core, positions, indices, ray);
    if (triangle < 0) return;
    ray.far = distance;
    const gap = (vertex: number): number =>
      Math.hypot(window[3 * vertex] - x, window[3 * vertex + 1] - y);
    picked = pipeline.vertexNumber(
      partIndex,
      indices.slice(3 * triangle, 3 * triangle + 3).sort((a, b) => gap(a) - gap(b))[0],
    );
  });
  return picked;
}

function castOne(
  core: Core,
  positions: Float32Array,
  indices: number[],
  ray: Rays,
): { distance: number; triangle: number } {
  const bvh = core.buildBvh(positions, indices),
    { distances, triangles } = core.intersectRays(bvh, ray);
  core.free(bvh);
  return { distance: distances[0], triangle: triangles[0] };
}

/** Leaves out triangles that lie wholly to one side of the pixel: for one ray, a tree of them all would freeze the page. */
export function trianglesNear(
  window: Float32Array,
  indices: Uint32Array,
  x: number,
  y: number,
): number[] {
  const sidesOf = (at: number): number =>
    // A vertex behind the camera says nothing about where its triangle is.
    window[at + 2] >= 0 && window[at + 2] <= 1
      ? (window[at] < x - 1 ? 1 : window[at] > x + 1 ? 2 : 0) |
        (window[at + 1] < y - 1 ? 4 : window[at + 1] > y + 1 ? 8 : 0)
      : 0;
  const near: number[] = [];
  for (let i = 0; i < indices.length; i += 3)
    if ((sidesOf(3 * indices[i]) & sidesOf(3 * indices[i + 1]) & sidesOf(3 * indices[i + 2])) === 0)
      near.push(i / 3);
  return near;
}
