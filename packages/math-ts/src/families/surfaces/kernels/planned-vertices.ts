// The vertices of planned patches: each one's rim, counter-clockwise, and then its interior.
//
// A side is sampled as the row v = 0 of the patch turned to put it there. That has the same normals, and every
// side goes through the same sums, so neighbours get the same bits however they lie.

import { Cut } from '../layout.js';
import { CORNERS, STEPS_ALONG } from '../sides.js';
import {
  Basis,
  borrowTangent,
  copyPoint,
  isCollapsed,
  mendNormals,
  reduceRow,
  tabulate,
  tangents,
  writeNormals,
  writePositions,
} from './patch-rows.js';

const turned: Float32Array = /* @__PURE__ */ new Float32Array(48);
/** The weights at v = 0. */
const AT_START: Float64Array = /* @__PURE__ */ Float64Array.of(1, 0, 0, 0, 1, 0, 0);

export function plannedVertices(
  controlPoints: Float32Array,
  cuts: Int32Array,
  patchCount: number,
  basis: Float64Array,
  tableLength: number,
  positions: Float32Array,
  normals: Float32Array,
): void {
  // Each table starts at sample 1. A side's sample 0 is the last of the side before it.
  const tableU = 0,
    tableV = tableLength,
    spareTable = 2 * tableLength;
  for (let patch = 0, cut = 0, at = 0; patch < 48 * patchCount; patch += 48, cut += Cut.Size) {
    const u = cuts[cut + Cut.U],
      v = cuts[cut + Cut.V];
    tabulate(u, 1, basis, tableU);
    tabulate(v, 1, basis, tableV);
    for (let side = 0; side < 4; side++) {
      const segments = cuts[cut + Cut.Sides + side],
        table = segments === u ? tableU : segments === v ? tableV : spareTable;
      if (table === spareTable) tabulate(segments, 1, basis, table);
      turn(controlPoints, patch, side);
      writeSide(segments, basis, table, positions, normals, at);
      at += 3 * segments;
    }

    tangents.load(controlPoints, patch);
    for (let j = 1; j < v && u > 1; j++, at += 3 * (u - 1)) {
      reduceRow(controlPoints, patch, basis, tableV + Basis.Size * (j - 1));
      writePositions(basis, tableU, u - 1, positions, at);
      if (writeNormals(basis, tableU, u - 1, normals, at))
        mendNormals(u, 1, u - 1, j / v, normals, at);
    }
  }
}

function turn(points: Float32Array, patch: number, side: number): void {
  const along = STEPS_ALONG[side],
    inward = STEPS_ALONG[(side + 1) & 3];
  for (let point = 0; point < 16; point++) {
    const from = patch + 3 * (CORNERS[side] + (point & 3) * along + (point >> 2) * inward);
    for (let k = 0; k < 3; k++) turned[3 * point + k] = points[from + k];
  }
}

function writeSide(
  segments: number,
  basis: Float64Array,
  table: number,
  positions: Float32Array,
  normals: Float32Array,
  at: number,
): void {
  tangents.load(turned, 0);
  reduceRow(turned, 0, AT_START, 0);
  if (isCollapsed(turned, 0, 3)) {
    // The weights do not sum to exactly 1.
    copyPoint(turned, 0, positions, at, segments);
    borrowTangent(1);
  } else {
    writePositions(basis, table, segments, positions, at);
  }
  if (writeNormals(basis, table, segments, normals, at))
    mendNormals(segments, 1, segments, 0, normals, at);
}

export function plannedUvs(cuts: Int32Array, patchCount: number, uvs: Float32Array): void {
  for (let cut = 0, at = 0; cut < Cut.Size * patchCount; cut += Cut.Size) {
    for (let side = 0; side < 4; side++) {
      const segments = cuts[cut + Cut.Sides + side],
        moving = side & 1;
      for (let i = 1; i <= segments; i++, at += 2) {
        uvs[at + moving] = (side < 2 ? i : segments - i) / segments;
        uvs[at + 1 - moving] = side === 1 || side === 2 ? 1 : 0;
      }
    }
    const u = cuts[cut + Cut.U],
      v = cuts[cut + Cut.V];
    for (let j = 1; j < v; j++) {
      for (let i = 1; i < u; i++, at += 2) {
        uvs[at] = i / u;
        uvs[at + 1] = j / v;
      }
    }
  }
}
