// A jointed arm, made as a file would give it: a tube, three joints, their weights, and two animations.

import { mat4, parametricSurface, quat } from '@eyespace/core-as';
import type { Body, Channel, Interpolation, Rig, Skin } from '../formats/animation/rig.js';
import { OpenModel } from './open-model.js';

const JOINTS: readonly string[] = ['shoulder', 'elbow', 'wrist'];
/** Along x, where each joint stands, and where the arm ends. */
const PLACES: readonly number[] = [0, 2.2, 4.2];
const START: number = -0.6;
const END: number = 5.6;
/** On each side of a joint, the length over which one bone hands its vertices to the next. */
const BLEND: number = 0.6;
const SECONDS: number = 4;

function radiusAt(x: number): number {
  const cap = Math.min((x - START) / 0.6, (END - x) / 0.35, 1);
  return (0.62 - 0.05 * x) * Math.sqrt(Math.max(cap * (2 - cap), 0));
}

function bodyOf(): Body {
  // The rings crowd towards the ends, where the tube is rounded off.
  const { positions, normals, indices } = parametricSurface(
    (turn, t) => {
      const x = START + (END - START) * (t - Math.sin(2 * Math.PI * t) / 7),
        angle = 2 * Math.PI * turn;
      return [x, radiusAt(x) * Math.cos(angle), radiusAt(x) * Math.sin(angle)];
    },
    { segments: [32, 64] },
  );
  const joints = new Uint16Array((4 * positions.length) / 3).map((_, i) => (i % 4) % JOINTS.length),
    weights = new Float32Array(joints.length);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    const [pastElbow, pastWrist] = PLACES.slice(1).map((place) => {
      const t = Math.min(Math.max((positions[3 * vertex] - place + BLEND) / (2 * BLEND), 0), 1);
      return t * t * (3 - 2 * t);
    });
    weights.set([1 - pastElbow, pastElbow - pastWrist, pastWrist], 4 * vertex);
  }
  return { positions, normals, indices, targets: [], influences: { joints, weights } };
}

/** Through these angles at even times, and back to the first. A spline comes to rest at each. */
function turning(
  joint: number,
  axis: number[],
  degrees: number[],
  interpolation: Interpolation,
): Channel {
  const keys = [...degrees, degrees[0]].map((angle) =>
    quat.fromAxisAngle<number[]>(axis, (angle * Math.PI) / 180, []),
  );
  const still = interpolation === 'CUBICSPLINE' ? [0, 0, 0, 0] : [];
  return {
    property: 'rotations',
    offset: 4 * joint,
    size: 4,
    interpolation,
    times: Float32Array.from(keys, (_, i) => (SECONDS * i) / degrees.length),
    values: Float32Array.from(keys.flatMap((key) => [...still, ...key, ...still])),
  };
}

function build(): OpenModel {
  const x = [1, 0, 0],
    z = [0, 0, 1];
  const skin: Skin = {
    joints: Uint32Array.of(0, 1, 2),
    inverseBinds: Float32Array.from(
      PLACES.flatMap((place) => mat4.translation<number[]>([-place, 0, 0], [])),
    ),
  };
  const rig: Rig = {
    names: [...JOINTS],
    parents: Int32Array.of(-1, 0, 1),
    rest: {
      translations: Float32Array.from(
        PLACES.flatMap((place, i) => [place - (PLACES[i - 1] ?? 0), 0, 0]),
      ),
      rotations: Float32Array.from(JOINTS.flatMap(() => [0, 0, 0, 1])),
      scales: new Float32Array(3 * JOINTS.length).fill(1),
      weights: new Float32Array(0),
    },
    matrices: [],
    skins: [skin],
    clips: [
      [
        turning(0, z, [-8, 12], 'CUBICSPLINE'),
        turning(1, z, [70, 10], 'CUBICSPLINE'),
        turning(2, z, [35, -30, 10, -30], 'CUBICSPLINE'),
      ],
      [turning(1, x, [0, 85, 170, 85], 'LINEAR')],
    ],
  };
  const body = bodyOf(),
    { positions, normals, indices } = body;
  const model = {
    format: 'gltf' as const,
    parts: [
      {
        name: 'arm',
        mesh: { positions, normals, indices },
        binding: { rig, body, skin, node: 0, firstWeight: 0 },
      },
    ],
    origin: [0, 0, 0] as [number, number, number],
    animations: ['Wave', 'Twist'].map((name) => ({ name, duration: SECONDS })),
    warnings: [],
    rigs: [rig],
  };
  return new OpenModel('arm', model, { files: [] }, 0);
}

let arm: OpenModel | undefined;

export function builtInArm(): OpenModel {
  return (arm ??= build());
}
