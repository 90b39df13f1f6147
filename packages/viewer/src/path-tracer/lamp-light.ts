import type { Lamp } from './scene.js';
import { Vector, vectorOf } from './vector.js';

/**
 * A Phong light of intensity I gives an irradiance of π·I·f to a surface that faces it, where f is its
 * attenuation and cone. Lambert's kd/π then returns kd·I·f·cos θ, which is Phong's diffuse term.
 */
export class LampLight {
  readonly diffuse: Vector;
  readonly specular: Vector;
  /** From the last {@link shineOn}. */
  distance: number = Infinity;
  private readonly position: Vector;
  private readonly direction: Vector;
  private readonly cosine: number;

  constructor(private readonly lamp: Lamp) {
    this.diffuse = vectorOf(lamp.diffuse);
    this.specular = vectorOf(lamp.specular);
    this.position = vectorOf(lamp.position);
    this.direction = vectorOf(lamp.direction);
    this.cosine = lamp.cutoff < Math.PI ? Math.cos(lamp.cutoff) : -2;
  }

  /** Sets `l` to the unit vector towards the light, and returns π·f. */
  shineOn(point: Vector, l: Vector): number {
    const { type, attenuation, exponent } = this.lamp;
    if (type === 'directional') {
      l.copy(this.direction).scale(-1);
      return Math.PI;
    }
    const d = (this.distance = l.copy(this.position).addScaled(point, -1).normalize());
    const axial = -l.dot(this.direction);
    const cone = type === 'point' ? 1 : axial < this.cosine ? 0 : Math.max(axial, 0) ** exponent;
    return d > 0
      ? (Math.PI * cone) / (attenuation[0] + d * (attenuation[1] + d * attenuation[2]))
      : 0;
  }
}
