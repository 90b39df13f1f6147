// One step of a path: the light that its ray finds, the shadow rays from there, and its next ray.
//
// An emitter can be found in two ways, by a shadow ray or by the next ray. Each counts for the square of
// its density over the sum of both squares (Veach's power heuristic), so neither brings its worst noise.

import type { Hits } from '@eyespace/core-as';
import { Emitters } from './emitters.js';
import { LampLight } from './lamp-light.js';
import { Paint } from './paint.js';
import type { RayBatch } from './ray-batch.js';
import { Reflectance } from './reflectance.js';
import { Choice, type Sampler } from './sampler.js';
import { ALBEDO, NORMAL, POSITION, SAMPLE_FLOATS, SHARP, SOFT } from './samples.js';
import type { Geometry, Setting, Surface } from './scene.js';
import { Triangle } from './triangle.js';
import { Vector, vectorOf } from './vector.js';

/** A path with less weight than this plays Russian roulette. In the box, 1 needs a third more rays for the same error. */
const ROULETTE_WEIGHT: number = 0.3;
const WHITE: Vector = vectorOf([1, 1, 1]);

type Side = Omit<Surface, 'diffuse' | 'specular' | 'emissive'> &
  Record<'diffuse' | 'specular' | 'emissive', Vector>;

/** Where one step of a batch puts what it finds. */
export interface Step {
  depth: number;
  samples: Float32Array;
  toLamps: RayBatch;
  toEmitters: RayBatch;
  next: RayBatch;
}

const shareOf = (own: number, other: number): number => (own * own) / (own * own + other * other);

export class Scatterer {
  /** A part's front, then its back. */
  private readonly sides: Side[];
  private readonly lamps: LampLight[];
  private readonly emitters: Emitters;
  /** For each path, the density with which its ray was picked. */
  private readonly densities: Float64Array;
  private readonly struck: Triangle;
  private readonly emitter: Triangle;
  private readonly paint: Paint;
  private readonly reflectance: Reflectance = new Reflectance();
  // The path in hand: its weight, its ray, the triangle's normal on its side, and where new rays start.
  private readonly weight: Vector = new Vector();
  private readonly incoming: Vector = new Vector();
  private readonly facing: Vector = new Vector();
  private readonly origin: Vector = new Vector();
  private readonly lifted: Vector = new Vector();
  private readonly l: Vector = new Vector();
  private readonly light: Vector = new Vector();
  private readonly emitted: Vector = new Vector();

  constructor(
    private readonly geometry: Geometry,
    private readonly setting: Setting,
    private readonly sampler: Sampler,
    capacity: number,
  ) {
    this.sides = setting.surfaces.flat().map((side) => ({
      // Every field is named, so that all sides have one layout.
      shininess: side.shininess,
      opacity: side.opacity,
      isTinted: side.isTinted,
      isUnlit: side.isUnlit ?? false,
      alphaCutoff: side.alphaCutoff,
      diffuse: vectorOf(side.diffuse),
      specular: vectorOf(side.specular),
      emissive: vectorOf(side.emissive),
    }));
    this.lamps = setting.lamps.map((lamp) => new LampLight(lamp));
    this.emitters = new Emitters(geometry, setting.surfaces);
    this.densities = new Float64Array(capacity);
    this.struck = new Triangle(geometry);
    this.emitter = new Triangle(geometry);
    this.paint = new Paint(geometry);
  }

  scatter(rays: RayBatch, hits: Hits, step: Step): void {
    const { weight, incoming, struck, light } = this,
      { bounces, background, sky } = this.setting,
      { depth, samples } = step;
    const open = vectorOf(depth === 0 ? background : sky),
      channel = depth === 0 ? SHARP : SOFT;
    for (let i = 0; i < rays.count; i++) {
      const path = rays.paths[i],
        triangle = hits.triangles[i],
        at = SAMPLE_FLOATS * path;
      weight.load(rays.weights, i);
      if (triangle < 0) {
        weight.multiply(open).addTo(samples, at + channel);
        continue;
      }
      const cosine = struck
        .moveTo(triangle, hits.barycentrics[2 * i], hits.barycentrics[2 * i + 1])
        .normal.dot(incoming.load(rays.directions, i));
      const side = this.sides[2 * struck.part + (cosine > 0 ? 1 : 0)];
      if (side.emissive.largest() > 0) {
        const share =
          depth === 0
            ? 1
            : shareOf(
                this.densities[path] * Math.abs(cosine),
                this.emitters.densities[struck.part] * hits.distances[i] ** 2,
              );
        this.paint.tint(struck, 'glow', light.copy(side.emissive)).multiply(weight);
        light.scale(share || 0).addTo(samples, at + channel);
      }
      if (side.isUnlit)
        this.diffuseOf(side, light)
          .multiply(weight)
          .addTo(samples, at + channel);
      if (depth > bounces || side.isUnlit) continue;
      this.settle(side, cosine > 0 ? -1 : 1);
      if (depth === 0) this.recordGuides(samples, at);
      this.sampleLamps(path, depth, step.toLamps);
      if (!this.emitters.isEmpty) this.sampleEmitter(path, depth, step.toEmitters);
      this.goOn(path, depth, step.next);
    }
  }

  private recordGuides(samples: Float32Array, at: number): void {
    const { n, kd, ks } = this.reflectance;
    kd.addTo(samples, at + ALBEDO);
    ks.addTo(samples, at + ALBEDO);
    n.addTo(samples, at + NORMAL);
    this.struck.point.addTo(samples, at + POSITION);
  }

  /** Makes `reflectance`, `facing` and `origin` those of the point that was struck. */
  private settle(side: Side, sign: number): void {
    const { struck, facing, reflectance } = this,
      { n, kd, ks } = reflectance;
    this.origin
      .copy(struck.point)
      .addScaled(facing.copy(struck.normal).scale(sign), struck.clearance);
    if (!(struck.blend(this.geometry.normals, n).normalize() > 0)) n.copy(facing);
    if (n.dot(facing) < 0) n.scale(-1);
    this.diffuseOf(side, kd);
    ks.copy(side.specular);
    reflectance.face(this.incoming, side.shininess);
  }

  /** At the point that was struck. */
  private diffuseOf({ isTinted, diffuse }: Side, into: Vector): Vector {
    const { struck } = this;
    return this.paint.tint(
      struck,
      'base',
      isTinted ? struck.blend(this.geometry.colors, into) : into.copy(diffuse),
    );
  }

  /** Every lamp where the camera looks, so that direct light has no noise; deeper in, one stands for all. */
  private sampleLamps(path: number, depth: number, shadows: RayBatch): void {
    const { lamps, struck, light, l } = this,
      count = depth === 0 ? lamps.length : Math.min(lamps.length, 1);
    if (count > 0) struck.lift(this.lifted.copy(this.origin), this.facing);
    for (let k = 0; k < count; k++) {
      const lamp = lamps[depth === 0 ? k : Math.floor(this.sampler.next(path) * lamps.length)];
      const irradiance = lamp.shineOn(struck.point, l);
      this.reflectance.evaluate(l, lamp.diffuse, lamp.specular, light);
      light.multiply(this.weight).scale((irradiance * lamps.length) / count);
      if (light.largest() > 0) shadows.add(path, this.lifted, l, lamp.distance, light);
    }
  }

  private sampleEmitter(path: number, depth: number, shadows: RayBatch): void {
    const { sampler, emitters, emitter, light, l } = this;
    sampler.pair(path, Choice.OnEmitter, depth);
    const triangle = emitters.pick(sampler.u),
      reach = Math.sqrt(emitters.remainder),
      across = sampler.v;
    const distance = l
      .copy(emitter.moveTo(triangle, reach * across, reach * (1 - across)).point)
      .addScaled(this.origin, -1)
      .normalize();
    const cosine = emitter.normal.dot(l),
      part = this.geometry.parts[triangle];
    const side = this.sides[2 * part + (cosine > 0 ? 1 : 0)],
      emissive = this.paint.tint(emitter, 'glow', this.emitted.copy(side.emissive)),
      opacity = this.paint.opacity(emitter, side);
    const density = (this.emitters.densities[part] * distance * distance) / Math.abs(cosine);
    this.reflectance.evaluate(l, emissive, emissive, light);
    light
      .multiply(this.weight)
      .scale((opacity * shareOf(density, this.reflectance.density)) / density);
    if (light.largest() > 0)
      shadows.add(
        path,
        this.origin,
        l,
        (1 - 1e-6) * distance - emitter.clearance / Math.abs(cosine),
        light,
      );
  }

  private goOn(path: number, depth: number, next: RayBatch): void {
    const { sampler, reflectance, facing, light, l } = this;
    sampler.pair(path, Choice.Bounce, depth);
    reflectance.sample(sampler, l);
    reflectance.evaluate(l, WHITE, WHITE, light);
    const density = (this.densities[path] = reflectance.density);
    light.multiply(this.weight).scale(1 / density);
    const survival = Math.min(light.largest() / ROULETTE_WEIGHT, 1);
    if (!(light.largest() > 0 && sampler.next(path) < survival)) return;
    // A smooth normal can send a ray into its own triangle. Mirroring it loses no light.
    l.addScaled(facing, -2 * Math.min(l.dot(facing), 0));
    next.add(path, this.origin, l, Infinity, light.scale(1 / survival));
  }
}
