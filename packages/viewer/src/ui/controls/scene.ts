import { bezier } from '@eyespace/core-as';
import type { Rig } from '../../formats/animation/rig.js';
import { builtInArm } from '../../scene/arm.js';
import { isSurface, SURFACES } from '../../scene/control-points.js';
import { canWearChecker, shapeOf } from '../../scene/shapes.js';
import type { Stage } from '../../scene/stage.js';
import { toTriple } from '../../state/camera-moves.js';
import { MAX_CURVE_POINTS } from '../../state/schema.js';
import type { SceneName, Triple, ViewerState } from '../../state/state.js';
import { type Condition, type Control, type Folder, setting, shownWhen } from './control.js';

export const BACKENDS: Readonly<Record<ViewerState['backend'], string>> = {
  wasm: 'WebAssembly',
  ts: 'TypeScript',
};

const SCENES: Readonly<Record<SceneName, string>> = {
  teapot: 'Teapot',
  patch: 'Bézier patch',
  curve: 'Bézier curve',
  sphere: 'Sphere',
  cube: 'Cube',
  triangle: 'One triangle',
  field: 'Field of instances',
  box: 'Teapot in a box',
  arm: 'Jointed arm',
  model: 'Your model',
};

const inScene = (name: SceneName, controls: Control[]): Control[] =>
  shownWhen(({ scene }) => shapeOf(scene) === name, controls);

const hasPatches: Condition = ({ scene }, { model }) =>
  scene === 'model' ? model?.net !== undefined : isSurface(shapeOf(scene));

/** By the new state, which the stage has not yet been given. */
const rigsOf = ({ scene }: ViewerState, { model }: Stage): Rig[] =>
  (scene === 'arm' ? builtInArm() : scene === 'model' ? model : undefined)?.model.rigs ?? [];

const onSurface = (name: SceneName, controls: Control[]): Control[] =>
  shownWhen(hasPatches, inScene(name, controls));

/** Raising the degree keeps the curve. Lowering it drops inner points. */
function withDegree(points: readonly Triple[], degree: number): readonly Triple[] {
  if (points.length === degree + 1) return points;
  if (points.length > degree + 1)
    return withDegree(points.toSpliced(points.length >> 1, 1), degree);
  const raised = bezier.elevateCurve(points.flat());
  return withDegree(
    Array.from({ length: points.length + 1 }, (_, i) => toTriple(raised.subarray(3 * i))),
    degree,
  );
}

export function sceneControls(): Control[] {
  return [
    setting('scene', 'Scene', {
      options: SCENES,
      set: (scene: SceneName) => ({ scene, inspect: { vertex: -1 } }),
    }),
    ...SURFACES.flatMap((name) =>
      onSurface(name, [
        setting(`${name}.segments`, 'Segments', { when: (state) => state[name].method === 'grid' }),
        setting(`${name}.levels`, 'Level', {
          when: (state) => state[name].method === 'subdivision',
        }),
        setting(`${name}.tolerance`, 'Tolerance, px', {
          slider: [0.05, 20, 0.05],
          when: (state) => state[name].method === 'adaptive',
        }),
      ]),
    ),
    ...inScene('model', [
      setting('model.creaseDegrees', 'Crease angle, °', {
        slider: [0, 180, 1],
        when: (_, { model }) => Boolean(model?.model.parts.length),
      }),
      setting('model.ownMaterials', 'Its own colours', {
        when: (_, { model }) =>
          Boolean(model?.model.parts.some(({ colors, material }) => colors ?? material)),
      }),
      setting('model.textures', 'Textures', {
        when: (state, { model }) =>
          state.model.ownMaterials && Boolean(model?.model.parts.some(({ maps }) => maps)),
      }),
    ]),
    ...inScene('curve', [
      setting('curve.t', 't'),
      {
        id: 'degree',
        label: 'Degree',
        slider: [1, MAX_CURVE_POINTS - 1, 1],
        get: ({ curve }) => curve.points.length - 1,
        set: (degree: number, { curve }) => ({
          curve: { points: withDegree(curve.points, degree) },
        }),
      },
    ]),
    ...inScene('sphere', [
      setting('sphere.level', 'Level'),
      setting('sphere.base', 'Base', {
        options: {
          tetrahedron: 'Tetrahedron',
          octahedron: 'Octahedron',
          icosahedron: 'Icosahedron',
        },
      }),
    ]),
    ...inScene('field', [setting('field.count', 'Instances'), setting('field.playing', 'Moving')]),
  ];
}

export function modelFolder(): Folder {
  return {
    title: 'Model',
    controls: [
      ...SURFACES.flatMap((name) =>
        onSurface(name, [
          setting(`${name}.method`, 'Triangles by', {
            options: {
              grid: 'A grid of segments',
              subdivision: 'Recursive subdivision',
              adaptive: 'Adaptive',
            },
          }),
          {
            id: `${name}.restore`,
            label: 'Restore the control points',
            isButton: true,
            when: (state) => state[name].edits.length > 0,
            get: () => 0,
            set: () => ({ [name]: { edits: [] } }),
          },
        ]),
      ),
      setting('overlays.controlNet', 'Control net', {
        when: hasPatches,
      }),
      setting('overlays.joints', 'Joints', {
        when: (state, stage) => rigsOf(state, stage).length > 0,
      }),
      setting('overlays.weights', 'Joint weights', {
        when: (state, stage) => rigsOf(state, stage).some(({ skins }) => skins.length > 0),
      }),
      setting('overlays.checker', 'Checker', { when: ({ scene }) => canWearChecker(scene) }),
      setting('overlays.wireframe', 'Wireframe'),
      setting('overlays.normals', 'Normals'),
      setting('overlays.grid', 'Floor grid', {
        when: ({ scene, overlays }) => scene !== 'box' && !overlays.ground,
      }),
      setting('overlays.ground', 'Ground plane'),
      setting('transform.translation', 'Translate'),
      setting('transform.rotationDegrees', 'Rotate, °', { slider: [-360, 360, 1] }),
      setting('transform.scale', 'Scale'),
    ],
  };
}
