// One triangle in doubles, for when it is too thin, too small or too large for f32. It does not
// matter which corner is first.

/** A corner is straight if its tangent is below this: 2⁻²¹. */
const STRAIGHT: f64 = 4.76837158203125e-7;
/** How far a coordinate may be from the one that was meant, as a share of it: 2⁻²³. */
const ROUNDING: f64 = 1.1920928955078125e-7;

/** A corner, and the edge opposite it. */
@unmanaged
class Corner {
  x!: f64;
  y!: f64;
  z!: f64;
  edgeX!: f64;
  edgeY!: f64;
  edgeZ!: f64;
  /** The dot product of the two edges that leave it. */
  cosine!: f64;

  @inline static at(corner: usize): Corner {
    return changetype<Corner>(CORNERS + corner * offsetof<Corner>());
  }

  @inline place(point: usize): void {
    this.x = load<f32>(point);
    this.y = load<f32>(point, 4);
    this.z = load<f32>(point, 8);
  }

  @inline face(from: Corner, to: Corner): void {
    this.edgeX = to.x - from.x;
    this.edgeY = to.y - from.y;
    this.edgeZ = to.z - from.z;
  }

  @inline edgeDot(other: Corner): f64 {
    return this.edgeX * other.edgeX + this.edgeY * other.edgeY + this.edgeZ * other.edgeZ;
  }
}

const CORNERS: usize = memory.data(3 * offsetof<Corner>(), 8);

/** Of the triangle that was last measured. */
export class PreciseTriangle {
  /** The cross product of two edges, and its length. That is 0 if the triangle has no area. */
  static x: f64 = 0;
  static y: f64 = 0;
  static z: f64 = 0;
  static sine: f64 = 0;

  @inline static cosine(corner: usize): f64 {
    return Corner.at(corner).cosine;
  }
}

/** `triangle` is the address of three indices. */
export function measurePrecisely(positions: usize, triangle: usize): void {
  const a = Corner.at(0),
    b = Corner.at(1),
    c = Corner.at(2);
  a.place(positions + 12 * load<u32>(triangle));
  b.place(positions + 12 * load<u32>(triangle, 4));
  c.place(positions + 12 * load<u32>(triangle, 8));
  a.face(b, c);
  b.face(c, a);
  c.face(a, b);
  a.cosine = -b.edgeDot(c);
  b.cosine = -c.edgeDot(a);
  c.cosine = -a.edgeDot(b);

  // The widest corner has the two shortest edges, whose product loses the least.
  const widest = min(min(a.cosine, b.cosine), c.cosine);
  const e = a.cosine == widest ? b : b.cosine == widest ? c : a,
    f = a.cosine == widest ? c : b.cosine == widest ? a : b;
  const x = (PreciseTriangle.x = e.edgeY * f.edgeZ - e.edgeZ * f.edgeY),
    y = (PreciseTriangle.y = e.edgeZ * f.edgeX - e.edgeX * f.edgeZ),
    z = (PreciseTriangle.z = e.edgeX * f.edgeY - e.edgeY * f.edgeX);
  const sine = sqrt(x * x + y * y + z * z);
  // A small triangle far from the origin is all within rounding too, but its corners are not straight.
  PreciseTriangle.sine = sine <= -STRAIGHT * widest && isOnOneLine(x, y, z) ? 0 : sine;
}

/** Whether the rounding of the corners' coordinates could account for this whole cross product. */
function isOnOneLine(x: f64, y: f64, z: f64): bool {
  let swayX: f64 = 0,
    swayY: f64 = 0,
    swayZ: f64 = 0;
  for (let k: usize = 0; k < 3; k++) {
    const p = Corner.at(k);
    swayX += abs(p.y * p.edgeZ) + abs(p.z * p.edgeY);
    swayY += abs(p.z * p.edgeX) + abs(p.x * p.edgeZ);
    swayZ += abs(p.x * p.edgeY) + abs(p.y * p.edgeX);
  }
  return abs(x) <= ROUNDING * swayX && abs(y) <= ROUNDING * swayY && abs(z) <= ROUNDING * swayZ;
}
