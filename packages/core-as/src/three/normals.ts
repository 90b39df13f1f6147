import type { NormalCalls } from '@eyespace/math-ts';
import { BufferAttribute, type BufferGeometry } from 'three';
import { checkAttribute, floatsFor, readFloats, storeVectors } from './attributes.js';
import { checkCore, checkType } from './checks.js';

/**
 * Sets the geometry's `normal` attribute as `geometry.computeVertexNormals()` does: each triangle counts by
 * its area, and an attribute of the right length is kept, however it is stored.
 *
 * @throws `TypeError`, with the reason, for a geometry whose attributes cannot be read.
 * @example computeVertexNormals(core, mesh.geometry);
 */
export function computeVertexNormals(core: NormalCalls, geometry: BufferGeometry): void {
  const call = 'computeVertexNormals';
  checkCore<NormalCalls>(call, core, 'vertexNormals', 'normalCalls');
  checkType(call, 'geometry', geometry, 'BufferGeometry');
  const { index, attributes } = geometry;
  if (!attributes.position) return;
  const position = checkAttribute(call, 'position', attributes.position, 3),
    { count } = position;
  const normal =
    attributes.normal?.count === count
      ? checkAttribute(call, 'normal', attributes.normal, 3)
      : new BufferAttribute(new Float32Array(3 * count), 3);

  // Corners that are left over after the last whole triangle are not drawn.
  const cornerCount = 3 * Math.floor((index ?? position).count / 3),
    corners = index && checkAttribute(call, 'index', index, 1).array.subarray(0, cornerCount),
    usedCount = index ? count : cornerCount;
  const normals = floatsFor(normal, 3, count);
  core.vertexNormals(
    readFloats(position, 3, usedCount),
    corners,
    { weighting: 'area' },
    normals.subarray(0, 3 * usedCount),
  );
  storeVectors(normal, normals.fill(0, 3 * usedCount));
  geometry.setAttribute('normal', normal);
}
