import { mat4, quat, vec3 } from '@eyespace/core-as';
import { RADIANS, toTriple } from '../state/camera-moves.js';
import type { LightState, ViewerState } from '../state/state.js';
import { lightToWorld } from './lighting.js';
import type { Palette } from './palette.js';
import type { Pen, Point, Sketch } from './sketch.js';
import { inverse, type Transforms } from './transforms.js';

/** A directional light has no place, so it is drawn this far from the origin. */
const SUN_DISTANCE: number = 3.3;
const BEAM_LENGTH: number = 1.1;

export function sketchLights(
  sketch: Sketch,
  { lights }: ViewerState,
  transforms: Transforms,
  palette: Palette,
): void {
  lights.forEach((light, i) => {
    const toWorld = lightToWorld(light, transforms),
      fromWorld = inverse(toWorld);
    const direction = vec3.normalize(vec3.transformDirection(light.direction, toWorld));
    const place =
      light.type === 'directional'
        ? vec3.scale(direction, -SUN_DISTANCE)
        : vec3.transformMat4(light.position, toWorld);
    const aim = vec3.addScaled(place, direction, BEAM_LENGTH);
    const alpha = light.on ? 1 : 0.3,
      pen: Pen = { color: palette.ink, width: 1.5, alpha: 0.7 * alpha };

    const handle = (
      name: string,
      position: Point,
      change: (to: Point) => Partial<LightState>,
    ): number =>
      sketch.handles.push({
        name,
        position,
        moveTo: (to, state) => ({
          lights: state.lights.with(i, { ...state.lights[i], ...change(to) }),
        }),
      });
    const pointing = (from: Point, to: Point): Partial<LightState> => ({
      direction: toTriple(
        vec3.normalize(vec3.transformDirection(vec3.subtract(to, from), fromWorld)),
      ),
    });

    if (light.type === 'directional') {
      sketch.arrow(place, aim, pen);
      handle(`Light ${i + 1}`, place, (to) => pointing(to, [0, 0, 0]));
    } else {
      handle(`Light ${i + 1}`, place, (to) => ({
        position: toTriple(vec3.transformMat4(to, fromWorld)),
      }));
    }
    if (light.type === 'spot') {
      sketchCone(sketch, place, direction, light.cutoffDegrees * RADIANS, pen);
      sketch.dot(aim, { color: light.diffuse, width: 6, alpha }, palette.ink);
      handle(`The aim of light ${i + 1}`, aim, (to) => pointing(place, to));
    }
    sketch.dot(place, { color: light.diffuse, width: 14, alpha, hidden: 0.4 }, palette.ink);
    sketch.labels.push({ text: `light ${i + 1}`, position: place, color: palette.ink });
  });
}

function sketchCone(sketch: Sketch, apex: Point, axis: Point, cutoff: number, pen: Pen): void {
  const frame = mat4.compose(apex, quat.rotationTo([0, 0, 1], axis), [
    BEAM_LENGTH,
    BEAM_LENGTH,
    BEAM_LENGTH,
  ]);
  const rim = Array.from({ length: 33 }, (_, k) => {
    const angle = (k * Math.PI) / 16;
    return vec3.transformMat4(
      [Math.sin(cutoff) * Math.cos(angle), Math.sin(cutoff) * Math.sin(angle), Math.cos(cutoff)],
      frame,
    );
  });
  sketch.path(rim, pen);
  for (let k = 0; k < 32; k += 8) sketch.line(apex, rim[k], pen);
}
