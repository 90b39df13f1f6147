// colour = emissive + ka·ambient + Σ f·(kd·Id·max(n·l, 0) + ks·Is·s)
//
// s is (n·h)^shininess for Blinn and (r·v)^shininess for Phong, and 0 where n·l ≤ 0. f is the light's
// attenuation and spot factor. A block of vertices is taken to eye space, each light adds its share,
// and the sums are then combined with the material. Short passes keep their constants in registers.

import { LightField, LightingField, LightType } from '../layout.js';
import { power, preparePower } from './power.js';
import { inverseLength } from '../../../values/unit.js';

/** A vertex in eye space, and the light that has reached it so far. */
const enum Vertex {
  P = 0,
  N = 3,
  V = 6,
  NV = 9,
  Diffuse = 10,
  Specular = 13,
  Size = 16,
}

/** A vertex that has a highlight from the light in hand. */
const enum Highlight {
  /** Its offset in `vertices`. */
  Vertex,
  /** f, the attenuation and spot factor. */
  Falloff,
  /** What is raised to the shininess. */
  Base,
  Size,
}

const enum Block {
  Vertices = 128,
  /** Leaves a vertex's offset as it is, but proves it in bounds, so that the compiler drops the checks. */
  Mask = (Vertices - 1) * Vertex.Size,
}

const vertices: Float64Array = /* @__PURE__ */ new Float64Array(Block.Vertices * Vertex.Size);
const highlights: Float64Array = /* @__PURE__ */ new Float64Array(Block.Vertices * Highlight.Size);

export function lightVertices(
  lighting: Float32Array,
  positions: Float32Array,
  normals: Float32Array,
  colors: Float32Array | undefined,
  out: Float32Array,
  count: number,
): void {
  preparePower();
  for (let first = 0; first < count; first += Block.Vertices) {
    const size = Math.min(Block.Vertices, count - first);
    placePoints(lighting, positions, 3 * first, size);
    turnNormals(lighting, normals, 3 * first, size);
    for (
      let light: number = LightingField.Size;
      light < lighting.length;
      light += LightField.Size
    ) {
      addSpecular(lighting, light, addDiffuse(lighting, light, size));
    }
    for (let channel = 0; channel < 3; channel++)
      writeChannel(lighting, channel, colors, out, first, size);
  }
}

function placePoints(m: Float32Array, positions: Float32Array, i: number, size: number): void {
  const M = LightingField.ModelView;
  const isLocalViewer = m[LightingField.IsLocalViewer] !== 0;
  // prettier-ignore
  const m0 = m[M], m4 = m[M + 4], m8 = m[M + 8], m12 = m[M + 12],
    m1 = m[M + 1], m5 = m[M + 5], m9 = m[M + 9], m13 = m[M + 13],
    m2 = m[M + 2], m6 = m[M + 6], m10 = m[M + 10], m14 = m[M + 14];
  const q = vertices;
  for (let n = 0; n < size; n++, i += 3) {
    const at = (n * Vertex.Size) & Block.Mask,
      x = positions[i],
      y = positions[i + 1],
      z = positions[i + 2];
    const px = m0 * x + m4 * y + m8 * z + m12,
      py = m1 * x + m5 * y + m9 * z + m13,
      pz = m2 * x + m6 * y + m10 * z + m14;
    const k = isLocalViewer ? -inverseLength(px, py, pz) : 0;
    q[at + Vertex.P] = px;
    q[at + Vertex.P + 1] = py;
    q[at + Vertex.P + 2] = pz;
    q[at + Vertex.V] = isLocalViewer ? px * k : 0;
    q[at + Vertex.V + 1] = isLocalViewer ? py * k : 0;
    q[at + Vertex.V + 2] = isLocalViewer ? pz * k : 1;
  }
}

function turnNormals(m: Float32Array, normals: Float32Array, i: number, size: number): void {
  const N = LightingField.NormalMatrix;
  // prettier-ignore
  const m0 = m[N], m3 = m[N + 3], m6 = m[N + 6],
    m1 = m[N + 1], m4 = m[N + 4], m7 = m[N + 7],
    m2 = m[N + 2], m5 = m[N + 5], m8 = m[N + 8];
  const q = vertices;
  for (let n = 0; n < size; n++, i += 3) {
    const at = (n * Vertex.Size) & Block.Mask,
      a = normals[i],
      b = normals[i + 1],
      c = normals[i + 2];
    const x = m0 * a + m3 * b + m6 * c,
      y = m1 * a + m4 * b + m7 * c,
      z = m2 * a + m5 * b + m8 * c;
    const k = inverseLength(x, y, z);
    q[at + Vertex.N] = x * k;
    q[at + Vertex.N + 1] = y * k;
    q[at + Vertex.N + 2] = z * k;
    q[at + Vertex.NV] =
      k * (x * q[at + Vertex.V] + y * q[at + Vertex.V + 1] + z * q[at + Vertex.V + 2]);
  }
}

/** Also lists the highlights, and returns where that list ends. */
function addDiffuse(lighting: Float32Array, light: number, size: number): number {
  const type = lighting[light + LightField.Type],
    isPositional = type !== LightType.Directional,
    isSpot = type === LightType.Spot;
  const x = lighting[light + LightField.Position],
    y = lighting[light + LightField.Position + 1],
    z = lighting[light + LightField.Position + 2];
  const a = lighting[light + LightField.Attenuation],
    b = lighting[light + LightField.Attenuation + 1],
    c = lighting[light + LightField.Attenuation + 2];
  const red = lighting[light + LightField.Diffuse],
    green = lighting[light + LightField.Diffuse + 1],
    blue = lighting[light + LightField.Diffuse + 2];
  const hasSpecular = lighting[light + LightField.HasSpecular] !== 0,
    isPhong = lighting[LightingField.IsPhong] !== 0;
  const faintest = lighting[LightingField.FaintestHighlight],
    q = vertices;
  let end = 0;
  for (let n = 0; n < size; n++) {
    const at = (n * Vertex.Size) & Block.Mask;
    let lx = x,
      ly = y,
      lz = z,
      f = 1;
    if (isPositional) {
      lx -= q[at + Vertex.P];
      ly -= q[at + Vertex.P + 1];
      lz -= q[at + Vertex.P + 2];
    }
    // A light at the vertex itself leaves here too.
    let nl = q[at + Vertex.N] * lx + q[at + Vertex.N + 1] * ly + q[at + Vertex.N + 2] * lz;
    if (nl <= 0) continue;

    if (isPositional) {
      // One division gives both reciprocals.
      const d = Math.sqrt(lx * lx + ly * ly + lz * lz),
        dimming = a + d * (b + d * c),
        both = 1 / (d * dimming),
        k = both * dimming;
      lx *= k;
      ly *= k;
      lz *= k;
      nl *= k;
      f = both * d;
      if (isSpot) f *= spotFactor(lighting, light, lx, ly, lz);
    }
    q[at + Vertex.Diffuse] += f * nl * red;
    q[at + Vertex.Diffuse + 1] += f * nl * green;
    q[at + Vertex.Diffuse + 2] += f * nl * blue;
    if (!hasSpecular) continue;

    const vx = q[at + Vertex.V],
      vy = q[at + Vertex.V + 1],
      vz = q[at + Vertex.V + 2],
      nv = q[at + Vertex.NV];
    let base: number;
    if (isPhong) {
      base = 2 * nl * nv - (lx * vx + ly * vy + lz * vz);
    } else {
      // (n·h)², or 0 where n·h is negative or l = −v leaves no h.
      const hx = lx + vx,
        hy = ly + vy,
        hz = lz + vz,
        hh = hx * hx + hy * hy + hz * hz,
        nh = nl + nv;
      base = nh <= 0 || hh < 1e-24 ? 0 : (nh * nh) / hh;
    }
    if (base <= faintest) continue;
    highlights[end + Highlight.Vertex] = at;
    highlights[end + Highlight.Falloff] = f;
    highlights[end + Highlight.Base] = base;
    end += Highlight.Size;
  }
  return end;
}

function spotFactor(
  lighting: Float32Array,
  light: number,
  lx: number,
  ly: number,
  lz: number,
): number {
  const axis = light + LightField.SpotAxis;
  const cosine = lx * lighting[axis] + ly * lighting[axis + 1] + lz * lighting[axis + 2];
  if (
    cosine < lighting[light + LightField.SpotCosine] ||
    cosine <= lighting[light + LightField.FaintestSpot]
  )
    return 0;
  return power(cosine, lighting[light + LightField.SpotExponent]);
}

function addSpecular(lighting: Float32Array, light: number, end: number): void {
  const red = lighting[light + LightField.Specular],
    green = lighting[light + LightField.Specular + 1],
    blue = lighting[light + LightField.Specular + 2];
  const shininess = lighting[LightingField.Shininess],
    q = vertices;
  for (let i = 0; i < end; i += Highlight.Size) {
    const at = highlights[i + Highlight.Vertex] & Block.Mask;
    const share =
      highlights[i + Highlight.Falloff] * power(highlights[i + Highlight.Base], shininess);
    q[at + Vertex.Specular] += share * red;
    q[at + Vertex.Specular + 1] += share * green;
    q[at + Vertex.Specular + 2] += share * blue;
  }
}

/** One of red, green and blue, with alpha. It leaves the sums cleared for the next block. */
function writeChannel(
  lighting: Float32Array,
  channel: number,
  colors: Float32Array | undefined,
  out: Float32Array,
  first: number,
  size: number,
): void {
  const emissive = lighting[LightingField.Emissive + channel],
    ambient = lighting[LightingField.AmbientLight + channel];
  const alpha = lighting[LightingField.Opacity],
    q = vertices;
  let ka = lighting[LightingField.MaterialAmbient + channel],
    kd = lighting[LightingField.MaterialDiffuse + channel];
  for (let n = 0, o = 4 * first + channel; n < size; n++, o += 4) {
    const at = ((n * Vertex.Size) & Block.Mask) + (channel & 3);
    if (colors !== undefined) ka = kd = colors[3 * (first + n) + channel];
    out[o] = emissive + ka * ambient + kd * q[at + Vertex.Diffuse] + q[at + Vertex.Specular];
    q[at + Vertex.Diffuse] = q[at + Vertex.Specular] = 0;
    if (channel === 2) out[o + 1] = alpha;
  }
}
