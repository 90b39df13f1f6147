// One light's share of a block of vertices, in short passes: one long loop would wait on its own
// square roots and divisions. Each pass drops the quads that the next has nothing to do for, by
// writing every record and moving on only past those it keeps, so that no branch is mispredicted.
//
// Lanes are dropped by `x <= limit` and never kept by `x > limit`, so that a NaN shows in the colour.

import {
  LightField,
  LightingField,
  LightType,
} from '../../../../math-ts/src/families/lighting/layout';
import {
  Beam,
  BEAM_BYTES,
  BEAMS,
  Glint,
  GLINT_BYTES,
  GLINTS,
  Quad,
  QUAD_BYTES,
  QUADS,
} from './light-records';
import { Power } from './power';
import { Lanes, ONE } from '../../simd/lanes';

class Pass {
  /** Returns where the next glint goes. */
  @inline static addGlint(at: usize, beam: Beam, base: v128, faintest: v128): usize {
    const glint = Glint.at(at);
    glint.base = base;
    glint.f = beam.f;
    glint.quad = beam.quad;
    return at + Pass.stepUnlessAll(f32x4.le(base, faintest), GLINT_BYTES);
  }

  /** `bytes` if any lane of the mask is clear, else 0. */
  @inline static stepUnlessAll(isDropped: v128, bytes: usize): usize {
    return select<usize>(0, bytes, i32x4.bitmask(isDropped) == 15);
  }
}

export function addLight(lighting: usize, light: usize, quadsEnd: usize): void {
  const type = i32(load<f32>(light, 4 * LightField.Type));
  const beamsEnd =
    type == LightType.Directional ? castParallel(light, quadsEnd) : castFromPoint(light, quadsEnd);
  if (type != LightType.Directional) attenuate(light, beamsEnd);
  if (type == LightType.Spot) narrowToCone(light, beamsEnd);
  addDiffuse(light, beamsEnd);
  if (load<f32>(light, 4 * LightField.HasSpecular) == 0) return;
  const isPhong = load<f32>(lighting, 4 * LightingField.IsPhong) != 0;
  const faintest = Lanes.splat(lighting, LightingField.FaintestHighlight);
  addSpecular(
    lighting,
    light,
    isPhong ? findPhongGlints(faintest, beamsEnd) : findBlinnGlints(faintest, beamsEnd),
  );
}

function castParallel(light: usize, quadsEnd: usize): usize {
  const lx = Lanes.splat(light, LightField.Position);
  const ly = Lanes.splat(light, LightField.Position + 1);
  const lz = Lanes.splat(light, LightField.Position + 2);
  let to = BEAMS;
  for (let at = QUADS; at < quadsEnd; at += QUAD_BYTES) {
    const quad = Quad.at(at),
      beam = Beam.at(to);
    const nl = Lanes.dot(quad.nx, quad.ny, quad.nz, lx, ly, lz);
    const isAway = f32x4.le(nl, Lanes.zero());
    beam.lx = lx;
    beam.ly = ly;
    beam.lz = lz;
    beam.nl = nl;
    beam.f = v128.andnot(Lanes.splat(ONE), isAway);
    beam.quad = at;
    to += Pass.stepUnlessAll(isAway, BEAM_BYTES);
  }
  return to;
}

/** Leaves l and n·l at full length, for `attenuate`. */
function castFromPoint(light: usize, quadsEnd: usize): usize {
  const x = Lanes.splat(light, LightField.Position);
  const y = Lanes.splat(light, LightField.Position + 1);
  const z = Lanes.splat(light, LightField.Position + 2);
  let to = BEAMS;
  for (let at = QUADS; at < quadsEnd; at += QUAD_BYTES) {
    const quad = Quad.at(at),
      beam = Beam.at(to);
    const lx = f32x4.sub(x, quad.px),
      ly = f32x4.sub(y, quad.py),
      lz = f32x4.sub(z, quad.pz);
    const nl = Lanes.dot(quad.nx, quad.ny, quad.nz, lx, ly, lz);
    beam.lx = lx;
    beam.ly = ly;
    beam.lz = lz;
    beam.nl = nl;
    beam.quad = at;
    to += Pass.stepUnlessAll(f32x4.le(nl, Lanes.zero()), BEAM_BYTES);
  }
  return to;
}

function attenuate(light: usize, beamsEnd: usize): void {
  const a = Lanes.splat(light, LightField.Attenuation);
  const b = Lanes.splat(light, LightField.Attenuation + 1);
  const c = Lanes.splat(light, LightField.Attenuation + 2);
  for (let at = BEAMS; at < beamsEnd; at += BEAM_BYTES) {
    const beam = Beam.at(at);
    const lx = beam.lx,
      ly = beam.ly,
      lz = beam.lz,
      nl = beam.nl;
    const d = Lanes.norm(lx, ly, lz);
    const k = Lanes.reciprocal(d);
    beam.lx = f32x4.mul(lx, k);
    beam.ly = f32x4.mul(ly, k);
    beam.lz = f32x4.mul(lz, k);
    beam.nl = f32x4.mul(nl, k);
    const f = f32x4.div(Lanes.splat(ONE), Lanes.mulAdd(d, Lanes.mulAdd(d, c, b), a));
    // A light at the vertex itself is dropped here too.
    beam.f = v128.andnot(f, f32x4.le(nl, Lanes.zero()));
  }
}

function narrowToCone(light: usize, beamsEnd: usize): void {
  const x = Lanes.splat(light, LightField.SpotAxis);
  const y = Lanes.splat(light, LightField.SpotAxis + 1);
  const z = Lanes.splat(light, LightField.SpotAxis + 2);
  const edge = Lanes.splat(light, LightField.SpotCosine);
  const exponent = Lanes.splat(light, LightField.SpotExponent);
  const faintest = Lanes.splat(light, LightField.FaintestSpot);
  for (let at = BEAMS; at < beamsEnd; at += BEAM_BYTES) {
    const beam = Beam.at(at);
    const cosine = Lanes.dot(beam.lx, beam.ly, beam.lz, x, y, z);
    beam.f = v128.andnot(
      f32x4.mul(beam.f, Power.of(cosine, exponent, faintest)),
      f32x4.lt(cosine, edge),
    );
  }
}

function addDiffuse(light: usize, beamsEnd: usize): void {
  const r = Lanes.splat(light, LightField.Diffuse);
  const g = Lanes.splat(light, LightField.Diffuse + 1);
  const b = Lanes.splat(light, LightField.Diffuse + 2);
  for (let at = BEAMS; at < beamsEnd; at += BEAM_BYTES) {
    const beam = Beam.at(at),
      quad = Quad.at(beam.quad);
    const share = f32x4.mul(beam.f, beam.nl);
    quad.diffuseR = Lanes.mulAdd(share, r, quad.diffuseR);
    quad.diffuseG = Lanes.mulAdd(share, g, quad.diffuseG);
    quad.diffuseB = Lanes.mulAdd(share, b, quad.diffuseB);
  }
}

function findPhongGlints(faintest: v128, beamsEnd: usize): usize {
  let to = GLINTS;
  for (let at = BEAMS; at < beamsEnd; at += BEAM_BYTES) {
    const beam = Beam.at(at),
      quad = Quad.at(beam.quad),
      nl = beam.nl;
    const lv = Lanes.dot(beam.lx, beam.ly, beam.lz, quad.vx, quad.vy, quad.vz);
    const rv = f32x4.sub(f32x4.mul(f32x4.add(nl, nl), quad.nv), lv);
    to = Pass.addGlint(to, beam, v128.andnot(rv, f32x4.le(nl, Lanes.zero())), faintest);
  }
  return to;
}

/** The base is (n·h)² = (n·l + n·v)² / |l + v|², or 0 where n·h is negative. */
function findBlinnGlints(faintest: v128, beamsEnd: usize): usize {
  const zero = Lanes.zero();
  let to = GLINTS;
  for (let at = BEAMS; at < beamsEnd; at += BEAM_BYTES) {
    const beam = Beam.at(at),
      quad = Quad.at(beam.quad),
      nl = beam.nl;
    const hx = f32x4.add(beam.lx, quad.vx),
      hy = f32x4.add(beam.ly, quad.vy),
      hz = f32x4.add(beam.lz, quad.vz);
    const hh = Lanes.dot(hx, hy, hz, hx, hy, hz),
      nh = f32x4.pmax(f32x4.add(nl, quad.nv), zero);
    // There is no highlight where the vertex faces away, or where l = −v leaves no h.
    const isDark = f32x4.le(f32x4.pmin(nl, hh), zero);
    to = Pass.addGlint(to, beam, v128.andnot(f32x4.div(f32x4.mul(nh, nh), hh), isDark), faintest);
  }
  return to;
}

function addSpecular(lighting: usize, light: usize, glintsEnd: usize): void {
  const shininess = Lanes.splat(lighting, LightingField.Shininess);
  const faintest = Lanes.splat(lighting, LightingField.FaintestHighlight);
  const r = Lanes.splat(light, LightField.Specular);
  const g = Lanes.splat(light, LightField.Specular + 1);
  const b = Lanes.splat(light, LightField.Specular + 2);
  for (let at = GLINTS; at < glintsEnd; at += GLINT_BYTES) {
    const glint = Glint.at(at),
      quad = Quad.at(glint.quad);
    const share = f32x4.mul(glint.f, Power.of(glint.base, shininess, faintest));
    quad.specularR = Lanes.mulAdd(share, r, quad.specularR);
    quad.specularG = Lanes.mulAdd(share, g, quad.specularG);
    quad.specularB = Lanes.mulAdd(share, b, quad.specularB);
  }
}
