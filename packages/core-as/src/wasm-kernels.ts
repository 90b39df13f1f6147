import type { Kernels } from '@eyespace/math-ts/internal';

/** The module's exports take a byte address for each array, and return 0 or 1 for a boolean. */
export type KernelExports = Record<keyof Kernels | 'staticEnd', (...values: number[]) => number>;

/** Each wrapper is written out, because a generic one would cost more than a small batch does. */
// prettier-ignore
export function kernelsOver(wasm: KernelExports): Kernels {
  return {
    multiplyMatrices: (a, aStep, b, bStep, out, count) =>
      wasm.multiplyMatrices(a.byteOffset, aStep, b.byteOffset, bStep, out.byteOffset, count),
    invertMatrices: (m, out, count) =>
      wasm.invertMatrices(m.byteOffset, out.byteOffset, count),
    normalMatrices: (m, out, count) =>
      wasm.normalMatrices(m.byteOffset, out.byteOffset, count),
    composeMatrices: (translations, rotations, scales, out, count) =>
      wasm.composeMatrices(translations.byteOffset, rotations.byteOffset, scales.byteOffset, out.byteOffset, count),
    worldMatrices: (locals, parents, out, count) =>
      wasm.worldMatrices(locals.byteOffset, parents.byteOffset, out.byteOffset, count),
    transformPoints: (m, points, out, count) =>
      wasm.transformPoints(m.byteOffset, points.byteOffset, out.byteOffset, count),
    projectPoints: (m, points, out, count) =>
      wasm.projectPoints(m.byteOffset, points.byteOffset, out.byteOffset, count),
    transformNormals: (m, normals, out, count) =>
      wasm.transformNormals(m.byteOffset, normals.byteOffset, out.byteOffset, count),
    cullSpheres: (planes, spheres, out, count) =>
      wasm.cullSpheres(planes.byteOffset, spheres.byteOffset, out.byteOffset, count),
    sphere: (corners, solid, level, scratch, positions, indices) =>
      wasm.sphere(corners.byteOffset, solid.byteOffset, level, scratch.byteOffset, positions.byteOffset, indices.byteOffset),
    tabulateBasis: (segments, basis) =>
      wasm.tabulateBasis(segments, basis.byteOffset),
    tessellateRows: (points, segments, basis, firstRow, rowCount, positions, normals) =>
      wasm.tessellateRows(points.byteOffset, segments, basis.byteOffset, firstRow, rowCount, positions.byteOffset, normals.byteOffset),
    gridIndices: (segments, firstRow, rowCount, indices) =>
      wasm.gridIndices(segments, firstRow, rowCount, indices.byteOffset),
    gridUvs: (segments, firstRow, rowCount, uvs) =>
      wasm.gridUvs(segments, firstRow, rowCount, uvs.byteOffset),
    subdividePatches: (points, levels, out, count) =>
      wasm.subdividePatches(points.byteOffset, levels, out.byteOffset, count),
    faceNormals: (positions, vertexCount, indices, triangleCount, out) =>
      wasm.faceNormals(positions.byteOffset, vertexCount, indices.byteOffset, triangleCount, out.byteOffset) !== 0,
    vertexNormals: (positions, vertexCount, indices, triangleCount, weighting, sums, out) =>
      wasm.vertexNormals(positions.byteOffset, vertexCount, indices.byteOffset, triangleCount, weighting, sums.byteOffset, out.byteOffset) !== 0,
    lightVertices: (lighting, positions, normals, colors, out, count) =>
      wasm.lightVertices(lighting.byteOffset, positions.byteOffset, normals.byteOffset, colors?.byteOffset ?? 0, out.byteOffset, count),
  };
}
