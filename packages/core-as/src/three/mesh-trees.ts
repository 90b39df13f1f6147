// The trees over one mesh: one for each `material.side` that it has, since a ray is cast against one side.

import {
  type AnimationCalls,
  type Bvh,
  type CoreBase,
  type RayCalls,
  type RaySide,
} from '@eyespace/math-ts';
import {
  type BufferAttribute,
  type BufferGeometry,
  type Mesh,
  type Ray,
  Sphere,
  type Triangle,
  Vector3,
} from 'three';
import { checkAttribute } from './attributes.js';
import { isA, refusal } from './checks.js';
import { type FaceHit, triangleOf } from './intersection.js';
import { readPose } from './pose.js';
import { enclose, mayMeet } from './reach.js';
import { areSameSpans, faceIn, indicesOf, type Span, spansOf } from './spans.js';

export type PickingCore = CoreBase & RayCalls & Partial<AnimationCalls>;

interface Tree {
  side: RaySide;
  spans: Span[];
  bvh: Bvh;
}

/** Several times what rounding a ray to 32 bits can move it by, as a share of its numbers' size. */
const ROUNDING: number = 2 ** -20;

export class MeshTrees {
  private readonly geometry: BufferGeometry;
  private readonly index: BufferAttribute | null;
  private readonly indexVersion: number | undefined;
  private readonly spans: Span[];
  private readonly positions: Float32Array;
  private readonly trees: Tree[] = [];
  private readonly sphere: Sphere = new Sphere();

  constructor(
    call: string,
    private readonly core: PickingCore,
    private readonly mesh: Mesh,
  ) {
    const { geometry } = mesh;
    if (isA(geometry, 'InstancedBufferGeometry'))
      throw refusal(call, 'an InstancedBufferGeometry', 'only its shader knows where it is drawn');
    const { count } = checkAttribute(call, 'position', geometry.attributes.position, 3);
    if (geometry.index) checkAttribute(call, 'index', geometry.index, 1);
    this.geometry = geometry;
    this.index = geometry.index;
    this.indexVersion = geometry.index?.version;
    this.spans = spansOf(mesh);
    this.positions = core.alloc(Float32Array, 3 * count);
    try {
      readPose(call, core, mesh, this.positions);
      for (const side of new Set(this.spans.map((span) => span.side))) {
        const spans = this.spans.filter((span) => span.side === side);
        this.trees.push({
          side,
          spans,
          bvh: core.buildBvh(this.positions, indicesOf(mesh, spans)),
        });
      }
    } catch (error) {
      this.free();
      throw error;
    }
    enclose(this.positions, this.sphere);
  }

  /** Whether a ray surely misses, however the mesh's vertices may now be joined up. */
  isPassedBy(worldRay: Ray): boolean {
    return this.hasSameVertices() && !mayMeet(worldRay, this.sphere, this.mesh.matrixWorld);
  }

  /** Whether the mesh still has the triangles that these were built for, wherever they have moved. */
  isCurrent(): boolean {
    const { geometry } = this.mesh;
    return (
      this.hasSameVertices() &&
      geometry.index === this.index &&
      geometry.index?.version === this.indexVersion &&
      areSameSpans(spansOf(this.mesh), this.spans)
    );
  }

  refit(call: string): void {
    checkAttribute(call, 'position', this.geometry.attributes.position, 3);
    readPose(call, this.core, this.mesh, this.positions);
    enclose(this.positions, this.sphere);
    for (const { bvh } of this.trees) this.core.refitBvh(bvh, this.positions);
  }

  free(): void {
    this.core.free(this.positions);
    for (const { bvh } of this.trees) this.core.free(bvh);
  }

  /** The nearest hit with `near` ≤ t ≤ `far`, for a ray in the mesh's space whose direction is unit. */
  cast(ray: Ray, near: number, far: number): FaceHit | undefined {
    let nearest: FaceHit | undefined;
    for (const tree of this.trees) {
      const hit = this.castInto(tree, ray, near, far);
      if (hit && (!nearest || hit.t < nearest.t)) nearest = hit;
    }
    return nearest;
  }

  private hasSameVertices(): boolean {
    const { geometry } = this.mesh;
    return (
      geometry === this.geometry &&
      geometry.attributes.position?.count === this.positions.length / 3
    );
  }

  /** The core finds the triangle in 32 bits. Whether it is within the limits is settled in 64, as three does. */
  private castInto(
    { bvh, spans, side }: Tree,
    ray: Ray,
    near: number,
    far: number,
  ): FaceHit | undefined {
    // Rounded as it is, a ray from far away could pass the whole mesh by.
    const { center, radius } = this.sphere,
      skipped = Math.max(0, center.clone().sub(ray.origin).dot(ray.direction) - 2 * radius),
      origin = ray.at(skipped, new Vector3());
    const margin = (t: number): number => ROUNDING * (origin.length() + Math.abs(t));
    // The core's distances start at `origin`, and are `skipped` less than those along `ray`.
    const rays = {
      origins: origin.toArray(),
      directions: ray.direction.toArray(),
      near: near - skipped - margin(near - skipped),
      far: far - skipped + margin(far - skipped),
      side,
    };
    while (rays.near <= rays.far) {
      const { triangles, distances } = this.core.intersectRays(bvh, rays);
      if (triangles[0] < 0) break;
      const face = faceIn(spans, triangles[0]),
        triangle = triangleOf(this.mesh, this.positions, face),
        t = distanceToPlane(ray, triangle) ?? skipped + distances[0];
      if (t > far) break;
      if (t >= near) return { face, triangle, t };
      rays.near = justAbove(distances[0]);
    }
    return undefined;
  }
}

/** Negative behind the ray's origin, and `undefined` for a ray that runs along the plane. */
function distanceToPlane({ origin, direction }: Ray, { a, b, c }: Triangle): number | undefined {
  const normal = b.clone().sub(a).cross(c.clone().sub(a)),
    t = a.clone().sub(origin).dot(normal) / direction.dot(normal);
  return Number.isFinite(t) ? t : undefined;
}

/** A number that is still above `x` in 32 bits. */
function justAbove(x: number): number {
  return x + Math.max(Math.abs(x) * 2 ** -23, 2 ** -126);
}
