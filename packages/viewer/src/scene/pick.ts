import { vec3 } from '@eyespace/core-as';
import { head } from './part.js';
import type { Pipeline } from './pipeline.js';
import type { Transforms } from './transforms.js';
import type { Viewport } from './views.js';

/** The number of the vertex nearest to a pixel, on the triangle that is seen there; or −1. */
export function pickVertex(
  pipeline: Pipeline,
  { mvp }: Transforms,
  viewport: Viewport,
  x: number,
  y: number,
): number {
  let nearest = 1,
    picked = -1;
  pipeline.meshes().forEach(({ mesh, vertexCount, indexCount }, partIndex) => {
    const window = pipeline.core.projectPoints(
      mvp,
      head(mesh.positions, 3 * vertexCount),
      viewport,
    );
    /** Twice the area between the pixel and an edge: the weight of the opposite corner. */
    const weight = (a: number, b: number): number =>
      (window[a] - x) * (window[b + 1] - y) - (window[b] - x) * (window[a + 1] - y);
    for (let i = 0; i < indexCount; i += 3) {
      const a = 3 * mesh.indices[i],
        b = 3 * mesh.indices[i + 1],
        c = 3 * mesh.indices[i + 2];
      const wa = weight(b, c),
        wb = weight(c, a),
        wc = weight(a, b),
        sum = wa + wb + wc;
      if (wa * sum < 0 || wb * sum < 0 || wc * sum < 0) continue;
      const depth = (wa * window[a + 2] + wb * window[b + 2] + wc * window[c + 2]) / sum;
      if (!(depth >= 0 && depth < nearest)) continue;
      nearest = depth;
      const distance = (corner: number): number =>
        vec3.distance([window[corner], window[corner + 1], 0], [x, y, 0]);
      picked = pipeline.vertexNumber(
        partIndex,
        [a, b, c].sort((p, q) => distance(p) - distance(q))[0] / 3,
      );
    }
  });
  return picked;
}
