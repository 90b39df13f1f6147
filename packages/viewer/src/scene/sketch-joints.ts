import { mat4, vec3 } from '@eyespace/core-as';
import type { Skeleton } from '../formats/animation/skeleton.js';
import { jointColor, jointsOf } from './joints.js';
import type { Palette } from './palette.js';
import type { Point, Sketch } from './sketch.js';
import type { Transforms } from './transforms.js';

/** With more than this, only the chosen joint is named, and the marks are finer. */
const FEW_JOINTS: number = 8;
const AXIS_LENGTH: number = 0.9;

/** A bone from each joint to its parent, and the axes of the chosen one. They show through the skin. */
export function sketchJoints(
  sketch: Sketch,
  { rig, worlds }: Skeleton,
  chosen: number,
  { model }: Transforms,
  { ink, background }: Palette,
): void {
  const joints = jointsOf(rig),
    isJoint = new Set(joints),
    areFew = joints.length <= FEW_JOINTS;
  const frameOf = (node: number): number[] =>
    mat4.multiply<number[]>(model, worlds.subarray(16 * node, 16 * node + 16), []);
  const placeOf = (node: number): Point => frameOf(node).slice(12, 15);
  for (const node of joints)
    if (isJoint.has(rig.parents[node]))
      sketch.line(placeOf(rig.parents[node]), placeOf(node), {
        color: ink,
        width: areFew ? 3 : 1.5,
        hidden: 0.9,
      });

  const picked = joints.at(chosen) ?? joints.at(-1);
  for (const [axis, text] of picked === undefined ? [] : ['x', 'y', 'z'].entries()) {
    const frame = frameOf(picked as number),
      origin = frame.slice(12, 15);
    const tip = vec3.addScaled(
      origin,
      vec3.normalize(frame.slice(4 * axis, 4 * axis + 3)),
      AXIS_LENGTH,
    );
    sketch.arrow(origin, tip, { color: ink, width: 1.5, hidden: 0.7 });
    sketch.labels.push({ text, position: tip, color: ink });
  }
  for (const node of joints) {
    const position = placeOf(node);
    sketch.dot(
      position,
      { color: jointColor(node), width: areFew ? 12 : 6, hidden: 1 },
      background,
    );
    if (areFew || node === picked)
      sketch.labels.push({ text: rig.names[node], position, color: ink, isBelow: true });
  }
}
