import type { Geometry, Setting } from './scene.js';
import { Triangle } from './triangle.js';

/** The triangles that give off light, to be picked in proportion to their power. */
export class Emitters {
  /** For each part, the density over area with which a point on it is picked. */
  readonly densities: number[];
  /** From 0 to 1: where the last {@link pick}'s number fell within its triangle's share, so that it can serve again. */
  remainder: number = 0.5;
  private readonly triangles: number[] = [];
  /** The running sum of their power. */
  private readonly powers: number[] = [];

  constructor(geometry: Geometry, surfaces: Setting['surfaces']) {
    const brightness = surfaces.map((sides) =>
      Math.max(...sides.flatMap(({ emissive }) => emissive), 0),
    );
    const triangle = new Triangle(geometry);
    let total = 0;
    for (let i = 0, isAny = brightness.some(Boolean); isAny && i < geometry.parts.length; i++) {
      const power =
        brightness[geometry.parts[i]] &&
        brightness[geometry.parts[i]] * triangle.moveTo(i, 0, 0).area;
      if (!(power > 0)) continue;
      this.triangles.push(i);
      this.powers.push((total += power));
    }
    this.densities = brightness.map((each) => (total > 0 ? each / total : 0));
  }

  get isEmpty(): boolean {
    return this.triangles.length === 0;
  }

  /** A triangle's number, from a random number. */
  pick(random: number): number {
    const { powers } = this,
      wanted = random * powers[powers.length - 1];
    let low = 0;
    for (let high = powers.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (powers[middle] > wanted) high = middle;
      else low = middle + 1;
    }
    const before = low > 0 ? powers[low - 1] : 0;
    this.remainder = (wanted - before) / (powers[low] - before);
    return this.triangles[low];
  }
}
