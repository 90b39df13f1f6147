// f = kd/π + ks·(n + 2)/2π · cosⁿ α, where α is the angle from the mirror direction: Lambert's term and
// the Phong lobe that conserves energy (Lafortune and Willems 1994).

import type { Sampler } from './sampler.js';
import { Vector } from './vector.js';

/** How one point of a surface returns light towards one viewer. */
export class Reflectance {
  /** Unit, and on the viewer's side. */
  readonly n: Vector = new Vector();
  readonly kd: Vector = new Vector();
  readonly ks: Vector = new Vector();
  /** With which {@link sample} picks the direction that was last evaluated. */
  density: number = 0.5;
  private readonly mirror: Vector = new Vector();
  private exponent: number = 0.5;
  /** How often the lobe is sampled, rather than Lambert's term. */
  private lobeShare: number = 0.5;

  /** Once `n`, `kd` and `ks` are set. `incoming` is the way that the viewer's ray travels. */
  face(incoming: Vector, exponent: number): void {
    const { n, kd, ks } = this;
    kd.set(
      Math.min(Math.max(kd.x, 0), 1),
      Math.min(Math.max(kd.y, 0), 1),
      Math.min(Math.max(kd.z, 0), 1),
    );
    this.lobeShare = 0;
    if (ks.x + ks.y + ks.z === 0) return;
    // Phong's materials often return more than they receive. The highlight gives way, so the diffuse term stays Phong's.
    ks.scale(
      Math.min(
        1,
        ks.x > 0 ? (1 - kd.x) / ks.x : 1,
        ks.y > 0 ? (1 - kd.y) / ks.y : 1,
        ks.z > 0 ? (1 - kd.z) / ks.z : 1,
      ),
    );
    const lobe = ks.x + ks.y + ks.z;
    this.lobeShare = lobe > 0 ? lobe / (lobe + kd.x + kd.y + kd.z) : 0;
    this.exponent = exponent;
    this.mirror.copy(incoming).addScaled(n, -2 * incoming.dot(n));
  }

  /** Sets `out` to f·cos θ for light from the unit `l`, with each term times its own colour, and sets `density`. */
  evaluate(l: Vector, diffuse: Vector, specular: Vector, out: Vector): void {
    const { exponent, lobeShare, kd, ks } = this,
      cosine = Math.max(this.n.dot(l), 0),
      nearness = lobeShare > 0 ? this.mirror.dot(l) : 0,
      lobe = nearness > 0 ? nearness ** exponent * (0.5 / Math.PI) : 0,
      matte = cosine * (1 / Math.PI),
      gloss = (exponent + 2) * lobe * cosine;
    out.x = matte * kd.x * diffuse.x + gloss * ks.x * specular.x;
    out.y = matte * kd.y * diffuse.y + gloss * ks.y * specular.y;
    out.z = matte * kd.z * diffuse.z + gloss * ks.z * specular.z;
    this.density = (1 - lobeShare) * matte + lobeShare * (exponent + 1) * lobe;
  }

  /** A direction from two numbers, by the shape of one of the two terms. The first picks the term too, and is stretched to serve again. */
  sample({ u, v: turn }: Sampler, l: Vector): void {
    const { lobeShare } = this,
      isLobe = u < lobeShare,
      cosine = isLobe
        ? (1 - u / lobeShare) ** (1 / (this.exponent + 1))
        : Math.sqrt((1 - u) / (1 - lobeShare));
    l.around(isLobe ? this.mirror : this.n, cosine, turn);
  }
}
