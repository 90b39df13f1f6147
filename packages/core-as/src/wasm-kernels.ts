import type { Kernels, Stream } from '@eyespace/math-ts/internal';

/** The module's exports take a byte address for each array, and return 0 or 1 for a boolean. */
export type KernelExports = Record<keyof Kernels | 'staticEnd', (...values: number[]) => number>;

/** Each wrapper is written out, because a generic one would cost more than a small batch does. */
// prettier-ignore
export function kernelsOver(wasm: KernelExports, stream: Stream): Kernels {
  const at = (array: ArrayBufferView | undefined): number => (array ? stream.addressOf(array) : 0);
  return {
    multiplyMatrices: (a, aStep, b, bStep, out, count) =>
      wasm.multiplyMatrices(at(a), aStep, at(b), bStep, at(out), count),
    invertMatrices: (m, out, count) =>
      wasm.invertMatrices(at(m), at(out), count),
    normalMatrices: (m, out, count) =>
      wasm.normalMatrices(at(m), at(out), count),
    composeMatrices: (translations, rotations, scales, out, count) =>
      wasm.composeMatrices(at(translations), at(rotations), at(scales), at(out), count),
    worldMatrices: (locals, parents, out, count) =>
      wasm.worldMatrices(at(locals), at(parents), at(out), count),
    transformPoints: (m, points, out, count) =>
      wasm.transformPoints(at(m), at(points), at(out), count),
    projectPoints: (m, points, out, count) =>
      wasm.projectPoints(at(m), at(points), at(out), count),
    transformNormals: (m, normals, out, count) =>
      wasm.transformNormals(at(m), at(normals), at(out), count),
    cullSpheres: (planes, spheres, out, count) =>
      wasm.cullSpheres(at(planes), at(spheres), at(out), count),
    sphere: (corners, solid, level, scratch, positions, indices) =>
      wasm.sphere(at(corners), at(solid), level, at(scratch), at(positions), at(indices)),
    tabulateBasis: (segments, basis) =>
      wasm.tabulateBasis(segments, at(basis)),
    tessellateRows: (points, segments, basis, firstRow, rowCount, positions, normals) =>
      wasm.tessellateRows(at(points), segments, at(basis), firstRow, rowCount, at(positions), at(normals)),
    gridIndices: (segments, firstRow, rowCount, indices) =>
      wasm.gridIndices(segments, firstRow, rowCount, at(indices)),
    gridUvs: (segments, firstRow, rowCount, uvs) =>
      wasm.gridUvs(segments, firstRow, rowCount, at(uvs)),
    subdividePatches: (points, levels, out, count) =>
      wasm.subdividePatches(at(points), levels, at(out), count),
    faceNormals: (positions, vertexCount, indices, triangleCount, out) =>
      wasm.faceNormals(at(positions), vertexCount, at(indices), triangleCount, at(out)) !== 0,
    vertexNormals: (positions, vertexCount, indices, triangleCount, weighting, sums, out) =>
      wasm.vertexNormals(at(positions), vertexCount, at(indices), triangleCount, weighting, at(sums), at(out)) !== 0,
    lightVertices: (lighting, positions, normals, colors, out, count) =>
      wasm.lightVertices(at(lighting), at(positions), at(normals), at(colors), at(out), count),
    castRays: (tree, origins, directions, near, nearStep, far, farStep, count, found, triangles, barycentrics) =>
      wasm.castRays(at(tree), at(origins), at(directions), at(near), nearStep, at(far), farStep, count, at(found), at(triangles), at(barycentrics)),
  };
}
