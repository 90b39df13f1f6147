import type { Material } from '@eyespace/core-as';
import { inFull } from '../../common/material.js';
import { plainCore } from '../../common/plain-core.js';
import { gather, List, sequence } from '../list.js';
import { triangulate } from '../polygons.js';
import type { Appearance, RawPart, Source } from '../source.js';
import type { Run, Statements } from './statements.js';

/** No normal and no smoothing group: the crease angle decides. */
const CREASED: number = 0;

/**
 * A vertex of a part is one of the file's vertices with a tag: a normal's number from 1, `CREASED`, or
 * below zero a set of faces that are smoothed together.
 */
export class PartBuilder {
  private vertices: List<Uint32Array> = new List(Uint32Array);
  private tags: List<Int32Array> = new List(Int32Array);
  /** The copies of each of the file's vertices, as a chain from the newest. Numbers are from 1. */
  private readonly newest: Uint32Array;
  private older: List<Uint32Array> = new List(Uint32Array);
  /** For each corner of the part's triangles, if the model has textures. */
  private readonly uvs: List<Float32Array> = new List(Float32Array);
  private hasUvs: boolean = false;
  private readonly groupTags: Map<number, number> = new Map();
  private lowestTag: number = 0;
  private readonly colorScale: number;

  constructor(
    private readonly obj: Statements,
    private readonly source: Source,
  ) {
    this.newest = new Uint32Array(obj.positions.length / 3);
    this.colorScale = obj.colors.values().some((value) => value > 2 && value <= 255) ? 1 / 255 : 1;
  }

  /** Starts a part, with the triangles of these runs. */
  triangles(runs: number[]): Uint32Array {
    for (const vertex of this.vertices.values()) this.newest[vertex] = 0;
    this.vertices.length = this.tags.length = this.older.length = this.uvs.length = 0;
    this.hasUvs = false;
    const indices = new List(Uint32Array);
    for (const run of runs) this.addRun(this.obj.runs[run], this.obj.runs.at(run + 1), indices);
    return indices.values();
  }

  part(name: string, indices: Uint32Array, appearance: Appearance = {}): RawPart {
    const { material, texture, emissiveTexture, alphaTexture } = appearance,
      isTextured = Boolean(texture ?? emissiveTexture ?? alphaTexture);
    if (isTextured && !this.hasUvs)
      this.source.warn('a texture was left out, since its faces have no texture coordinates');
    const positions = gather(this.obj.positions.array, this.vertices.values());
    const colors = this.colors(this.vertices.values(), material);
    return {
      name,
      positions,
      indices,
      normals: this.normals(positions, indices),
      colors,
      ...appearance,
      ...(emissiveTexture && !this.hasUvs && { material: { ...material, emissive: 0 } }),
      cornerUvs: isTextured && this.hasUvs ? this.uvs.values().slice() : undefined,
    };
  }

  cloud(): RawPart {
    const { positions, normals } = this.obj;
    return {
      name: this.source.stem,
      positions: positions.values(),
      indices: new Uint32Array(0),
      normals: normals.length === positions.length ? normals.values() : undefined,
      colors: this.colors(sequence(positions.length / 3), undefined),
    };
  }

  private addRun(run: Run, next: Run | undefined, indices: List<Uint32Array>): void {
    const { obj } = this,
      normalCount = obj.normals.length / 3;
    const sizes = obj.sizes.values().subarray(run.firstFace, next?.firstFace);
    const corners = obj.corners.values().subarray(run.firstCorner, next?.firstCorner);
    const normals = obj.cornerNormals.values().subarray(run.firstCorner);
    const places = triangulate(obj.positions.array, { sizes, corners });
    const start = indices.extend(places.length),
      { array } = indices;
    const isFlat = run.smoothing === 0;
    let faceTag = run.smoothing ? this.tagOf(run.smoothing) : CREASED;
    for (let i = 0, face = 0, faceEnd = 0; i < places.length; i++) {
      const place = places[i];
      for (; isFlat && place >= faceEnd; faceEnd += sizes[face++]) faceTag = --this.lowestTag;
      let normal = place < normals.length ? normals[place] : 0;
      if (normal > normalCount) {
        this.source.warn('some faces use normals that the file lacks, so theirs were computed');
        normal = 0;
      }
      array[start + i] = this.copyOf(corners[place], normal || faceTag);
    }
    if (obj.uvs.length > 0) this.addUvs(obj.cornerUvs.values().subarray(run.firstCorner), places);
  }

  private addUvs(numbers: Uint32Array, places: Uint32Array): void {
    const given = this.obj.uvs.values(),
      start = this.uvs.extend(2 * places.length),
      { array } = this.uvs;
    for (let i = 0; i < places.length; i++) {
      const number = numbers[places[i]] ?? 0,
        isGiven = number > 0 && 2 * number <= given.length;
      if (number > 0 && !isGiven)
        this.source.warn('some faces use texture coordinates that the file lacks');
      for (let k = 0; k < 2; k++)
        array[start + 2 * i + k] = isGiven ? given[2 * number - 2 + k] || 0 : 0;
      this.hasUvs ||= isGiven;
    }
  }

  private tagOf(group: number): number {
    const tag = this.groupTags.get(group) ?? --this.lowestTag;
    this.groupTags.set(group, tag);
    return tag;
  }

  private copyOf(vertex: number, tag: number): number {
    const { tags, older, newest } = this;
    // The search is cut short, so that the hub of a huge fan does not take quadratic time.
    for (
      let copy = newest[vertex], tries = 0;
      copy > 0 && tries < 32;
      copy = older.array[copy - 1], tries++
    )
      if (tags.array[copy - 1] === tag) return copy - 1;
    this.vertices.push(vertex);
    tags.push(tag);
    older.push(newest[vertex]);
    newest[vertex] = tags.length;
    return tags.length - 1;
  }

  private normals(positions: Float64Array, indices: Uint32Array): Float32Array | undefined {
    const tags = this.tags.values(),
      given = this.obj.normals.array;
    if (tags.every((tag) => tag === CREASED)) return undefined;
    const normals = tags.some((tag) => tag < 0)
      ? // From the first vertex, since floats would spoil a model that lies far out.
        plainCore().vertexNormals(
          positions.map((value, i) => value - positions[i % 3]),
          indices,
        )
      : new Float32Array(positions.length);
    for (let i = 0; i < tags.length; i++)
      for (let k = 0; k < 3 && tags[i] >= 0; k++)
        normals[3 * i + k] = tags[i] === CREASED ? 0 : given[3 * tags[i] - 3 + k];
    return normals;
  }

  /** A vertex that has no colour takes its material's. */
  private colors(vertices: Uint32Array, material: Material | undefined): Float32Array | undefined {
    const given = this.obj.colors.values();
    if (given.length === 0) return undefined;
    const colors = gather(given, vertices),
      { diffuse } = inFull(material);
    let hasAny = false;
    for (let i = 0; i < colors.length; i += 3) {
      const has = Number.isFinite(colors[i] + colors[i + 1] + colors[i + 2]);
      for (let k = 0; k < 3; k++)
        colors[i + k] = has ? colors[i + k] * this.colorScale : diffuse[k];
      hasAny ||= has;
    }
    return hasAny ? colors : undefined;
  }
}
