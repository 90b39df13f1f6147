// The vertices of planned patches: each one's rim, counter-clockwise, and then its interior.
//
// A side is sampled as the row v = 0 of the patch turned to put it there. That has the same normals, and every
// side goes through the same sums, so neighbours get the same bits however they lie.

import { Cuts } from './cuts';
import { Basis, Samples, tabulate } from './patch-basis';
import { crossTangents, mendNormals } from './patch-normals';
import { copyPoint, isCollapsed, reduceRow, writeRow } from './patch-rows';
import { loadTangents } from './patch-tangents';
import { Xyz } from '../../simd/xyz';

/** In control points: where each side starts, and from one of its points to the next. */
const CORNERS: usize = memory.data<i8>([0, 3, 15, 12]);
const STEPS_ALONG: usize = memory.data<i8>([1, 4, -1, -4]);

/** With room for the last point's fourth lane. */
const TURNED: usize = memory.data(16 * 12 + 4, 16);
/** The weights at v = 0. */
const AT_START: usize = memory.data(Basis.Size, 16);

export function plannedVertices(
  controlPoints: usize,
  cuts: usize,
  patchCount: i32,
  basis: usize,
  tableLength: usize,
  positions: usize,
  normals: usize,
  vertexCount: usize,
): void {
  // Each table starts at sample 1. A side's sample 0 is the last of the side before it.
  const tableU = basis,
    tableV = tableU + 8 * tableLength,
    spareTable = tableV + 8 * tableLength;
  const bytes = vertexCount * 12;
  tabulate(1, 0, AT_START);
  let at: usize = 0;
  for (let index = 0, patch = controlPoints; index < patchCount; index++, patch += 192) {
    const cut = Cuts.at(cuts, index),
      u = Cuts.cells(cut, 0),
      v = Cuts.cells(cut, 1);
    tabulate(u, 1, tableU);
    tabulate(v, 1, tableV);
    for (let side = 0; side < 4; side++) {
      const segments = Cuts.segments(cut, side),
        table = segments == u ? tableU : segments == v ? tableV : spareTable;
      if (table == spareTable) tabulate(segments, 1, table);
      turn(patch, side);
      writeSide(segments, table, positions + at, normals + at, bytes - at);
      at += 12 * segments;
    }

    const weakest = loadTangents(patch);
    for (let j = 1; j < v && u > 1; j++, at += 12 * (u - 1)) {
      reduceRow(patch, Samples.at(tableV, j - 1));
      crossTangents(Samples.at(tableV, j - 1), -1);
      if (writeRow(tableU, u - 1, weakest, positions + at, normals + at, bytes - at))
        mendNormals(u, 1, u - 1, f64(j) / v, normals + at);
    }
  }
}

function turn(patch: usize, side: i32): void {
  const corner: i32 = load<i8>(CORNERS + side),
    along: i32 = load<i8>(STEPS_ALONG + side),
    inward: i32 = load<i8>(STEPS_ALONG + ((side + 1) & 3));
  for (let point = 0; point < 16; point++) {
    const from = corner + (point & 3) * along + (point >> 2) * inward;
    v128.store(TURNED + 12 * point, Xyz.load(patch, from));
  }
}

function writeSide(
  segments: i32,
  table: usize,
  positions: usize,
  normals: usize,
  room: usize,
): void {
  const weakest = loadTangents(TURNED),
    isPoint = isCollapsed(TURNED, 12);
  reduceRow(TURNED, AT_START);
  crossTangents(AT_START, isPoint ? 1 : -1);
  if (writeRow(table, segments, weakest, positions, normals, room))
    mendNormals(segments, 1, segments, 0, normals);
  if (isPoint) copyPoint(TURNED, positions, segments);
}

export function plannedUvs(cuts: usize, patchCount: i32, uvs: usize): void {
  for (let index = 0; index < patchCount; index++) {
    const cut = Cuts.at(cuts, index);
    for (let side = 0; side < 4; side++) {
      const segments = Cuts.segments(cut, side),
        moving = 4 * (side & 1);
      for (let i = 1; i <= segments; i++, uvs += 8) {
        store<f32>(uvs + moving, f32(side < 2 ? i : segments - i) / f32(segments));
        store<f32>(uvs + 4 - moving, side == 1 || side == 2 ? 1 : 0);
      }
    }
    const u = f32(Cuts.cells(cut, 0)),
      v = f32(Cuts.cells(cut, 1));
    for (let j: f32 = 1; j < v; j++) {
      for (let i: f32 = 1; i < u; i++, uvs += 8) {
        store<f32>(uvs, i / u);
        store<f32>(uvs, j / v, 4);
      }
    }
  }
}
