import { type Core, type Rays, vec3 } from '@eyespace/core-as';
import { head, isCulled } from './part.js';
import type { FrameInputs, Pipeline } from './pipeline.js';
import { trianglesNear } from './triangles-near.js';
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
    const { mesh, vertexCount } = part;
    ray.side = isCulled(part, state) ? 'front' : 'both';
    const positions = head(mesh.positions, 3 * vertexCount);
    const indices = trianglesNear(part, mvp, viewport, x, y).flatMap((near) => [
      ...mesh.indices.subarray(3 * near, 3 * near + 3),
    ]);
    const { distance, triangle } = castOne(core, positions, indices, ray);
    if (triangle < 0) return;
    ray.far = distance;
    const gap = (vertex: number): number => {
      const window = vec3.project(positions.subarray(3 * vertex), mvp, viewport);
      return Math.hypot(window[0] - x, window[1] - y);
    };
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
