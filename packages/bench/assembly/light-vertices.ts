// Blinn lighting by attenuated point lights, one vertex at a time.

/** The scene's floats, in the order that `packScene` writes them. The lights follow. */
const enum Scene {
  ModelView = 0,
  NormalMatrix = 16,
  Unlit = 25,
  HalfShininess = 28,
  FaintestSquare = 29,
  Size = 30,
}

const enum Light {
  Position = 0,
  Attenuation = 3,
  Diffuse = 6,
  Specular = 9,
  Size = 12,
}

class Scalar {
  @inline static at(array: usize, index: i32): f32 {
    return load<f32>(array + 4 * index);
  }

  /** The dot product of (x, y, z) with three floats that are `step` apart. */
  @inline static row(array: usize, first: i32, step: i32, x: f32, y: f32, z: f32): f32 {
    return (
      Scalar.at(array, first) * x +
      Scalar.at(array, first + step) * y +
      Scalar.at(array, first + 2 * step) * z
    );
  }

  /** The polynomials of the SIMD kernel: the library's `pow` would handicap the control. */
  @inline static power(x: f32, y: f32): f32 {
    const whole = (reinterpret<i32>(x) - 0x3f3504f3) >> 23;
    const t = reinterpret<f32>(reinterpret<i32>(x) - (whole << 23)) - 1,
      tt = t * t;
    const high: f32 = t * -0.366491717 + 0.479811858 + tt * (t * -0.206190952 + 0.318199878);
    const exponent: f32 = y * (f32(whole) + t * (t * -0.721206389 + 1.44270162 + tt * high));
    const rounded: f32 = exponent + 12582912,
      f: f32 = exponent - (rounded - 12582912);
    const series: f32 = f * 0.240240986 + 0.693124193 + f * f * (f * 0.00958285299 + 0.0559064247);
    return reinterpret<f32>(reinterpret<i32>(f * series + 1) + (reinterpret<i32>(rounded) << 23));
  }
}

export function lightVertices(
  scene: usize,
  lightCount: usize,
  positions: usize,
  normals: usize,
  out: usize,
  count: usize,
): void {
  const lights = scene + 4 * Scene.Size,
    lightsEnd = lights + 4 * Light.Size * lightCount;
  for (const end = out + 16 * count; out < end; positions += 12, normals += 12, out += 16) {
    let x = load<f32>(positions),
      y = load<f32>(positions, 4),
      z = load<f32>(positions, 8);
    const px =
      Scalar.row(scene, Scene.ModelView, 4, x, y, z) + Scalar.at(scene, Scene.ModelView + 12);
    const py =
      Scalar.row(scene, Scene.ModelView + 1, 4, x, y, z) + Scalar.at(scene, Scene.ModelView + 13);
    const pz =
      Scalar.row(scene, Scene.ModelView + 2, 4, x, y, z) + Scalar.at(scene, Scene.ModelView + 14);
    x = load<f32>(normals);
    y = load<f32>(normals, 4);
    z = load<f32>(normals, 8);
    let nx = Scalar.row(scene, Scene.NormalMatrix, 3, x, y, z);
    let ny = Scalar.row(scene, Scene.NormalMatrix + 1, 3, x, y, z);
    let nz = Scalar.row(scene, Scene.NormalMatrix + 2, 3, x, y, z);
    let k: f32 = 1 / sqrt(nx * nx + ny * ny + nz * nz);
    nx *= k;
    ny *= k;
    nz *= k;
    k = -1 / sqrt(px * px + py * py + pz * pz);
    const vx = px * k,
      vy = py * k,
      vz = pz * k,
      nv = nx * vx + ny * vy + nz * vz;

    let r = Scalar.at(scene, Scene.Unlit),
      g = Scalar.at(scene, Scene.Unlit + 1),
      b = Scalar.at(scene, Scene.Unlit + 2);
    for (let light = lights; light < lightsEnd; light += 4 * Light.Size) {
      x = Scalar.at(light, Light.Position) - px;
      y = Scalar.at(light, Light.Position + 1) - py;
      z = Scalar.at(light, Light.Position + 2) - pz;
      let nl = nx * x + ny * y + nz * z;
      if (nl <= 0) continue;
      const d = sqrt(x * x + y * y + z * z);
      k = 1 / d;
      nl *= k;
      const f: f32 = 1 / Scalar.row(light, Light.Attenuation, 1, 1, d, d * d);
      let share = f * nl;
      r += share * Scalar.at(light, Light.Diffuse);
      g += share * Scalar.at(light, Light.Diffuse + 1);
      b += share * Scalar.at(light, Light.Diffuse + 2);

      x = x * k + vx;
      y = y * k + vy;
      z = z * k + vz;
      const nh = nl + nv,
        squared = (nh * nh) / (x * x + y * y + z * z);
      if (nh <= 0 || squared <= Scalar.at(scene, Scene.FaintestSquare)) continue;
      share = f * Scalar.power(squared, Scalar.at(scene, Scene.HalfShininess));
      r += share * Scalar.at(light, Light.Specular);
      g += share * Scalar.at(light, Light.Specular + 1);
      b += share * Scalar.at(light, Light.Specular + 2);
    }
    store<f32>(out, r);
    store<f32>(out, g, 4);
    store<f32>(out, b, 8);
    store<f32>(out, 1, 12);
  }
}
