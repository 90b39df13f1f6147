// f = kd/π + ks·(n + 2)/2π · cosⁿ α, where α is the angle from the mirror direction: Lambert's term and
// the Phong lobe that conserves energy (Lafortune and Willems 1994).

import { Vector } from './vector.js';

/** How one point of a surface returns light towards one viewer. */
export class Reflectance {
  /** Unit, and on the viewer's side. */
  readonly n: Vector = new Vector();
  readonly kd: Vector = new Vector();
  readonly ks: Vector = new Vector();
  private readonly mirror: Vector = new Vector();
  private readonly term: Vector = new Vector();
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

  /**
   * Sets `out` to f·cos θ for light from the unit `l`, with each term times its own colour. Returns the
   * density with which {@link sample} picks `l`.
   */
  evaluate(l: Vector, diffuse: Vector, specular: Vector, out: Vector): number {
    const { exponent, lobeShare } = this,
      cosine = Math.max(this.n.dot(l), 0),
      nearness = this.mirror.dot(l);
    const lobe = lobeShare > 0 && nearness > 0 ? nearness ** exponent / (2 * Math.PI) : 0;
    out
      .copy(this.kd)
      .multiply(diffuse)
      .scale(cosine / Math.PI);
    out.addScaled(this.term.copy(this.ks).multiply(specular), (exponent + 2) * lobe * cosine);
    return ((1 - lobeShare) * cosine) / Math.PI + lobeShare * (exponent + 1) * lobe;
  }

  /** A direction from three random numbers, by the shape of one of the two terms. */
  sample(choice: number, height: number, turn: number, l: Vector): void {
    if (choice < this.lobeShare)
      l.around(this.mirror, (1 - height) ** (1 / (this.exponent + 1)), turn);
    else l.around(this.n, Math.sqrt(1 - height), turn);
  }
}
