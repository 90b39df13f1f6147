import { mix } from '../data/hash.js';
import { storeUnit } from '../values/unit.js';
import { vertexNormals } from '../families/normals/kernels/vertex-normals.js';
import { Weighting } from '../families/normals/layout.js';
import { checkMesh, type MeshInput, rebuild, type RebuiltMesh } from './mesh-input.js';

/**
 * Merges the vertices whose positions are equal as f32, and drops the triangles that this collapses.
 * A merged vertex gets the unit mean of the normals, or an angle-weighted normal if the mesh has none,
 * and the first vertex's uv.
 *
 * @throws `TypeError` or `RangeError` for wrong lengths, or an index that is not a vertex's number.
 * @example weld(core.tessellatePatches(teapot(), { segments: 8 }))
 */
export function weld(mesh: MeshInput): RebuiltMesh {
  const input = checkMesh('weld', mesh);
  const { places, firsts } = findPlaces(input.positions);

  const kept = new Uint32Array(input.indices.length);
  let length = 0;
  for (let i = 0; i < kept.length; i += 3) {
    const a = (kept[length] = places[input.indices[i]]);
    const b = (kept[length + 1] = places[input.indices[i + 1]]);
    const c = (kept[length + 2] = places[input.indices[i + 2]]);
    if (a !== b && b !== c && c !== a) length += 3;
  }
  const welded = rebuild(input, firsts, new Float32Array(3 * firsts.length), kept.slice(0, length));

  if (input.normals) {
    const sums = new Float64Array(3 * firsts.length);
    for (let i = 0; i < input.normals.length; i++)
      sums[3 * places[(i / 3) | 0] + (i % 3)] += input.normals[i];
    for (let i = 0; i < sums.length; i += 3)
      storeUnit(welded.normals, i, sums[i], sums[i + 1], sums[i + 2]);
  } else {
    vertexNormals(
      welded.positions,
      firsts.length,
      welded.indices,
      length / 3,
      Weighting.Angle,
      new Float64Array(6 * firsts.length),
      welded.normals,
    );
  }
  return welded;
}

/** The distinct positions of a mesh, numbered in order of appearance. */
export interface Places {
  /** Each vertex's place. */
  places: Uint32Array;
  /** Each place's first vertex. */
  firsts: Uint32Array;
}

export function findPlaces(positions: Float32Array): Places {
  const count = positions.length / 3;
  const bits = new Uint32Array(positions.buffer, positions.byteOffset, positions.length);
  const places = new Uint32Array(count);
  const firsts = new Uint32Array(count);
  // Open addressing, at most half full. A slot holds a place plus one.
  const slots = new Uint32Array(2 ** Math.ceil(Math.log2(2 * count + 1)));
  const mask = slots.length - 1;
  let placeCount = 0;
  for (let vertex = 0, i = 0; vertex < count; vertex++, i += 3) {
    const x = positions[i],
      y = positions[i + 1],
      z = positions[i + 2];
    // −0 equals 0, so it must hash alike. NaN equals nothing, and would crowd one slot.
    let slot =
      mix(
        mix(mix(0, x === 0 ? 0 : bits[i]), y === 0 ? 0 : bits[i + 1]),
        z === 0 ? 0 : bits[i + 2],
      ) & mask;
    if (x !== x || y !== y || z !== z) slot = mix(0, vertex) & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const other = 3 * firsts[slots[slot] - 1];
      if (positions[other] === x && positions[other + 1] === y && positions[other + 2] === z) break;
    }
    if (slots[slot] === 0) {
      firsts[placeCount] = vertex;
      slots[slot] = ++placeCount;
    }
    places[vertex] = slots[slot] - 1;
  }
  return { places, firsts: firsts.slice(0, placeCount) };
}
