// One light's share of a block of vertices, in short passes: one long loop would wait on its own
// square roots and divisions. Each pass drops the packets that the next has nothing to do for, by
// writing every record and moving on only past those it keeps, so that no branch is mispredicted.
//
// Lanes are dropped by `x <= limit` and never kept by `x > limit`, so that a NaN shows in the colour.

import {
  LightField,
  LightingField,
  LightType,
} from '../../../../math-ts/src/families/lighting/layout';
import {
  LightSample,
  SAMPLE_BYTES,
  SAMPLES,
  Highlight,
  HIGHLIGHT_BYTES,
  HIGHLIGHTS,
  VertexPacket,
  PACKET_BYTES,
  PACKETS,
} from './light-records';
import { Power } from './power';
import { Lanes, ONE } from '../../simd/lanes';

class Pass {
  /** Returns where the next highlight goes. */
  @inline static addHighlight(at: usize, sample: LightSample, base: v128, faintest: v128): usize {
    const highlight = Highlight.at(at);
    highlight.base = base;
    highlight.f = sample.f;
    highlight.packet = sample.packet;
    return at + Pass.stepUnlessAll(f32x4.le(base, faintest), HIGHLIGHT_BYTES);
  }

  /** `bytes` if any lane of the mask is clear, else 0. */
  @inline static stepUnlessAll(isDropped: v128, bytes: usize): usize {
    return select<usize>(0, bytes, i32x4.bitmask(isDropped) == 15);
  }
}

export function addLight(lighting: usize, light: usize, packetsEnd: usize): void {
  const type = i32(load<f32>(light, 4 * LightField.Type));
  const samplesEnd =
    type == LightType.Directional
      ? sampleDirectional(light, packetsEnd)
      : samplePositional(light, packetsEnd);
  if (type != LightType.Directional) attenuate(light, samplesEnd);
  if (type == LightType.Spot) narrowToCone(light, samplesEnd);
  addDiffuse(light, samplesEnd);
  if (load<f32>(light, 4 * LightField.HasSpecular) == 0) return;
  const isPhong = load<f32>(lighting, 4 * LightingField.IsPhong) != 0;
  const faintest = Lanes.splat(lighting, LightingField.FaintestHighlight);
  addSpecular(
    lighting,
    light,
    isPhong ? findPhongHighlights(faintest, samplesEnd) : findBlinnHighlights(faintest, samplesEnd),
  );
}

function sampleDirectional(light: usize, packetsEnd: usize): usize {
  const lx = Lanes.splat(light, LightField.Position);
  const ly = Lanes.splat(light, LightField.Position + 1);
  const lz = Lanes.splat(light, LightField.Position + 2);
  let to = SAMPLES;
  for (let at = PACKETS; at < packetsEnd; at += PACKET_BYTES) {
    const packet = VertexPacket.at(at),
      sample = LightSample.at(to);
    const nl = Lanes.dot(packet.nx, packet.ny, packet.nz, lx, ly, lz);
    const isAway = f32x4.le(nl, Lanes.zero());
    sample.lx = lx;
    sample.ly = ly;
    sample.lz = lz;
    sample.nl = nl;
    sample.f = v128.andnot(Lanes.splat(ONE), isAway);
    sample.packet = at;
    to += Pass.stepUnlessAll(isAway, SAMPLE_BYTES);
  }
  return to;
}

/** Leaves l and n·l at full length, for `attenuate`. */
function samplePositional(light: usize, packetsEnd: usize): usize {
  const x = Lanes.splat(light, LightField.Position);
  const y = Lanes.splat(light, LightField.Position + 1);
  const z = Lanes.splat(light, LightField.Position + 2);
  let to = SAMPLES;
  for (let at = PACKETS; at < packetsEnd; at += PACKET_BYTES) {
    const packet = VertexPacket.at(at),
      sample = LightSample.at(to);
    const lx = f32x4.sub(x, packet.px),
      ly = f32x4.sub(y, packet.py),
      lz = f32x4.sub(z, packet.pz);
    const nl = Lanes.dot(packet.nx, packet.ny, packet.nz, lx, ly, lz);
    sample.lx = lx;
    sample.ly = ly;
    sample.lz = lz;
    sample.nl = nl;
    sample.packet = at;
    to += Pass.stepUnlessAll(f32x4.le(nl, Lanes.zero()), SAMPLE_BYTES);
  }
  return to;
}

function attenuate(light: usize, samplesEnd: usize): void {
  const a = Lanes.splat(light, LightField.Attenuation);
  const b = Lanes.splat(light, LightField.Attenuation + 1);
  const c = Lanes.splat(light, LightField.Attenuation + 2);
  for (let at = SAMPLES; at < samplesEnd; at += SAMPLE_BYTES) {
    const sample = LightSample.at(at);
    const lx = sample.lx,
      ly = sample.ly,
      lz = sample.lz,
      nl = sample.nl;
    const d = Lanes.norm(lx, ly, lz);
    const k = Lanes.reciprocal(d);
    sample.lx = f32x4.mul(lx, k);
    sample.ly = f32x4.mul(ly, k);
    sample.lz = f32x4.mul(lz, k);
    sample.nl = f32x4.mul(nl, k);
    const f = f32x4.div(Lanes.splat(ONE), Lanes.mulAdd(d, Lanes.mulAdd(d, c, b), a));
    // A light at the vertex itself is dropped here too.
    sample.f = v128.andnot(f, f32x4.le(nl, Lanes.zero()));
  }
}

function narrowToCone(light: usize, samplesEnd: usize): void {
  const x = Lanes.splat(light, LightField.SpotAxis);
  const y = Lanes.splat(light, LightField.SpotAxis + 1);
  const z = Lanes.splat(light, LightField.SpotAxis + 2);
  const edge = Lanes.splat(light, LightField.SpotCosine);
  const exponent = Lanes.splat(light, LightField.SpotExponent);
  const faintest = Lanes.splat(light, LightField.FaintestSpot);
  for (let at = SAMPLES; at < samplesEnd; at += SAMPLE_BYTES) {
    const sample = LightSample.at(at);
    const cosine = Lanes.dot(sample.lx, sample.ly, sample.lz, x, y, z);
    sample.f = v128.andnot(
      f32x4.mul(sample.f, Power.of(cosine, exponent, faintest)),
      f32x4.lt(cosine, edge),
    );
  }
}

function addDiffuse(light: usize, samplesEnd: usize): void {
  const r = Lanes.splat(light, LightField.Diffuse);
  const g = Lanes.splat(light, LightField.Diffuse + 1);
  const b = Lanes.splat(light, LightField.Diffuse + 2);
  for (let at = SAMPLES; at < samplesEnd; at += SAMPLE_BYTES) {
    const sample = LightSample.at(at),
      packet = VertexPacket.at(sample.packet);
    const share = f32x4.mul(sample.f, sample.nl);
    packet.diffuseR = Lanes.mulAdd(share, r, packet.diffuseR);
    packet.diffuseG = Lanes.mulAdd(share, g, packet.diffuseG);
    packet.diffuseB = Lanes.mulAdd(share, b, packet.diffuseB);
  }
}

function findPhongHighlights(faintest: v128, samplesEnd: usize): usize {
  let to = HIGHLIGHTS;
  for (let at = SAMPLES; at < samplesEnd; at += SAMPLE_BYTES) {
    const sample = LightSample.at(at),
      packet = VertexPacket.at(sample.packet),
      nl = sample.nl;
    const lv = Lanes.dot(sample.lx, sample.ly, sample.lz, packet.vx, packet.vy, packet.vz);
    const rv = f32x4.sub(f32x4.mul(f32x4.add(nl, nl), packet.nv), lv);
    to = Pass.addHighlight(to, sample, v128.andnot(rv, f32x4.le(nl, Lanes.zero())), faintest);
  }
  return to;
}

/** The base is (n·h)² = (n·l + n·v)² / |l + v|², or 0 where n·h is negative. */
function findBlinnHighlights(faintest: v128, samplesEnd: usize): usize {
  const zero = Lanes.zero();
  let to = HIGHLIGHTS;
  for (let at = SAMPLES; at < samplesEnd; at += SAMPLE_BYTES) {
    const sample = LightSample.at(at),
      packet = VertexPacket.at(sample.packet),
      nl = sample.nl;
    const hx = f32x4.add(sample.lx, packet.vx),
      hy = f32x4.add(sample.ly, packet.vy),
      hz = f32x4.add(sample.lz, packet.vz);
    const hh = Lanes.dot(hx, hy, hz, hx, hy, hz),
      nh = f32x4.pmax(f32x4.add(nl, packet.nv), zero);
    // There is no highlight where the vertex faces away, or where l = −v leaves no h.
    const isDark = f32x4.le(f32x4.pmin(nl, hh), zero);
    to = Pass.addHighlight(
      to,
      sample,
      v128.andnot(f32x4.div(f32x4.mul(nh, nh), hh), isDark),
      faintest,
    );
  }
  return to;
}

function addSpecular(lighting: usize, light: usize, highlightsEnd: usize): void {
  const shininess = Lanes.splat(lighting, LightingField.Shininess);
  const faintest = Lanes.splat(lighting, LightingField.FaintestHighlight);
  const r = Lanes.splat(light, LightField.Specular);
  const g = Lanes.splat(light, LightField.Specular + 1);
  const b = Lanes.splat(light, LightField.Specular + 2);
  for (let at = HIGHLIGHTS; at < highlightsEnd; at += HIGHLIGHT_BYTES) {
    const highlight = Highlight.at(at),
      packet = VertexPacket.at(highlight.packet);
    const share = f32x4.mul(highlight.f, Power.of(highlight.base, shininess, faintest));
    packet.specularR = Lanes.mulAdd(share, r, packet.specularR);
    packet.specularG = Lanes.mulAdd(share, g, packet.specularG);
    packet.specularB = Lanes.mulAdd(share, b, packet.specularB);
  }
}
