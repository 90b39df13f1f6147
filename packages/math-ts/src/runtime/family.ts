import type { Core } from '../core.js';
import type { Backend } from './backend.js';
import { cullSpheres } from '../families/culling/facade.js';
import { lightVertices } from '../families/lighting/facade.js';
import {
  composeMatrices,
  invertMatrices,
  multiplyMatrices,
  normalMatrices,
  worldMatrices,
} from '../families/matrices/facade.js';
import { alloc, allocMesh, free } from './memory-calls.js';
import { faceNormals, vertexNormals } from '../families/normals/facade.js';
import { subdividePatches, tessellatePatches } from '../families/surfaces/patches-facade.js';
import { projectPoints, transformNormals, transformPoints } from '../families/points/facade.js';
import { buildBvh, intersectRays, occludedRays } from '../families/rays/facade.js';
import { sphere } from '../families/surfaces/sphere-facade.js';

/** The facade over one back end. */
export function coreOver(backend: Backend, fallbackReason?: string): Core {
  return {
    backend: backend.name,
    fallbackReason,
    multiplyMatrices: (a, b, out) => multiplyMatrices(backend, a, b, out),
    invertMatrices: (m, out) => invertMatrices(backend, m, out),
    normalMatrices: (m, out) => normalMatrices(backend, m, out),
    composeMatrices: (t, r, s, out) => composeMatrices(backend, t, r, s, out),
    worldMatrices: (locals, parents, out) => worldMatrices(backend, locals, parents, out),
    transformPoints: (m, points, out) => transformPoints(backend, m, points, out),
    transformNormals: (m, normals, out) => transformNormals(backend, m, normals, out),
    projectPoints: (m, points, viewport, out) =>
      projectPoints(backend, -1, m, points, viewport, out),
    projectPointsZO: (m, points, viewport, out) =>
      projectPoints(backend, 0, m, points, viewport, out),
    cullSpheres: (m, spheres, out) => cullSpheres(backend, -1, m, spheres, out),
    cullSpheresZO: (m, spheres, out) => cullSpheres(backend, 0, m, spheres, out),
    sphere: (options, out) => sphere(backend, options, out),
    tessellatePatches: (points, options, out) => tessellatePatches(backend, points, options, out),
    subdividePatches: (points, levels, out) => subdividePatches(backend, points, levels, out),
    faceNormals: (positions, indices, out) => faceNormals(backend, positions, indices, out),
    vertexNormals: (positions, indices, options, out) =>
      vertexNormals(backend, positions, indices, options, out),
    lightVertices: (positions, normals, lighting, out) =>
      lightVertices(backend, positions, normals, lighting, out),
    buildBvh: (positions, indices) => buildBvh(backend, positions, indices),
    intersectRays: (bvh, rays, out) => intersectRays(backend, bvh, rays, out),
    occludedRays: (bvh, rays, out) => occludedRays(backend, bvh, rays, out),
    alloc: (type, length) => alloc(backend, type, length),
    allocMesh: (size) => allocMesh(backend, size),
    free: (thing) => free(backend, thing),
    owns: (array) => ArrayBuffer.isView(array) && backend.owns(array),
  };
}
