import type { Mesh } from '../data/mesh.js';
import { checkBoolean, checkInteger, checkOptions } from '../checks/options.js';
import { createMesh, MAX_TRIANGLES } from '../checks/meshes.js';

/** Options of {@link uvSphere}. */
export interface UvSphereOptions {
  /** Cells around the y axis: 3 or more. Default 32. */
  slices?: number;
  /** Cells from pole to pole: 2 or more. Default 16. */
  stacks?: number;
  /** Whether to give each vertex its (u, v): u eastward from +z, v from −y to +y. Default false. */
  uvs?: boolean;
}

/**
 * The unit sphere as a grid of longitude and latitude, with its poles on the y axis. The seam and the
 * poles repeat their vertices, exactly, so that `weld` closes it.
 *
 * @throws `TypeError` or `RangeError` for wrong options, or more than 2²⁵ triangles.
 */
export function uvSphere(options: UvSphereOptions = {}): Mesh {
  const call = 'uvSphere';
  checkOptions(call, 'options', options);
  const { slices = 32, stacks = 16, uvs = false } = options;
  checkInteger(call, 'slices', slices, 3, MAX_TRIANGLES / 2);
  checkInteger(call, 'stacks', stacks, 2, Math.floor(MAX_TRIANGLES / 2 / slices) + 1);
  const mesh = createMesh({
    vertexCount: (slices + 1) * (stacks + 1),
    indexCount: 6 * slices * (stacks - 1),
    uvs: checkBoolean(call, 'uvs', uvs),
  });

  for (let j = 0, vertex = 0, at = 0; j <= stacks; j++) {
    const radius = j === stacks ? 0 : Math.sin((Math.PI * j) / stacks);
    const y = -Math.cos((Math.PI * j) / stacks);
    for (let i = 0; i <= slices; i++, vertex++) {
      const longitude = (2 * Math.PI * (i % slices)) / slices;
      mesh.positions.set(
        [radius * Math.sin(longitude), y, radius * Math.cos(longitude)],
        3 * vertex,
      );
      mesh.uvs?.set([i / slices, j / stacks], 2 * vertex);
      if (i === slices || j === stacks) continue;
      // A cell at a pole is one triangle.
      const above = vertex + slices + 1;
      if (j > 0) mesh.indices.set([vertex, vertex + 1, above], 3 * at++);
      if (j < stacks - 1) mesh.indices.set([vertex + 1, above + 1, above], 3 * at++);
    }
  }
  mesh.normals.set(mesh.positions);
  return mesh;
}
