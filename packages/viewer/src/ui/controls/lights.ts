import { mat4, vec3 } from '@eyespace/core-as';
import { lightToWorld } from '../../scene/lighting.js';
import type { Stage } from '../../scene/stage.js';
import { inverse } from '../../scene/transforms.js';
import { toTriple } from '../../state/camera-moves.js';
import { LIGHT, MAX_LIGHTS } from '../../state/schema.js';
import type { LightState, PartialState, ViewerState } from '../../state/state.js';
import { type Control, type Folder, setting, shownWhen } from './control.js';

/** One set of controls edits whichever light is chosen. */
const chosenIndex = ({ inspect, lights }: ViewerState): number =>
  Math.min(inspect.light, lights.length - 1);
const chosen = (state: ViewerState): LightState =>
  state.lights[chosenIndex(state)] ?? LIGHT.initial;

function edit(state: ViewerState, change: Partial<LightState>): PartialState {
  return { lights: state.lights.with(chosenIndex(state), { ...chosen(state), ...change }) };
}

function lightSetting(
  key: keyof LightState,
  label: string,
  extras: Partial<Control> = {},
): Control {
  return {
    id: `light.${key}`,
    label,
    get: (state) => chosen(state)[key],
    set: (value, state) => edit(state, { [key]: value }),
    ...extras,
  };
}

/** The light stays where it is, and from now on moves with the new space. */
function refix(
  space: LightState['space'],
  state: ViewerState,
  { transforms }: Stage,
): PartialState {
  const light = chosen(state),
    m = mat4.multiply(
      inverse(lightToWorld({ space }, transforms)),
      lightToWorld(light, transforms),
      [],
    );
  return edit(state, {
    space,
    position: toTriple(vec3.transformMat4(light.position, m)),
    direction: toTriple(vec3.transformDirection(light.direction, m)),
  });
}

/** New lights go round the model, so that none hides another. */
function addLight(_: never, { lights }: ViewerState): PartialState {
  const angle = 2.4 * lights.length - 6.5,
    [x, z] = [3.2 * Math.sin(angle), 3.2 * Math.cos(angle)];
  return {
    lights: [...lights, { position: [x, 2, z], direction: [-x, -2, -z], intensity: 0.5 }],
    inspect: { light: lights.length },
  };
}

export function lightsFolder(): Folder {
  const isType =
    (...types: string[]) =>
    (state: ViewerState): boolean =>
      types.includes(chosen(state).type);
  return {
    title: 'Lights',
    onOpen: { overlays: { lights: true } },
    controls: [
      setting('overlays.lights', 'Draw the lights'),
      ...shownWhen(
        ({ lights }) => lights.length > 0,
        [
          {
            id: 'inspect.light',
            label: 'Light',
            slider: [1, MAX_LIGHTS, 1],
            when: ({ lights }) => lights.length > 1,
            get: (state) => chosenIndex(state) + 1,
            set: (number: number, { lights }) => ({
              inspect: { light: Math.min(number, lights.length) - 1 },
            }),
          },
          lightSetting('on', 'On'),
          lightSetting('type', 'Type', {
            options: { directional: 'Directional', point: 'Point', spot: 'Spot' },
          }),
          lightSetting('space', 'Fixed to', {
            options: { world: 'The world', camera: 'The camera', object: 'The object' },
            set: refix,
          }),
          lightSetting('position', 'Position', { when: isType('point', 'spot') }),
          lightSetting('direction', 'Direction', { when: isType('directional', 'spot') }),
          lightSetting('intensity', 'Intensity', { slider: [0, 4, 0.01] }),
          lightSetting('ambient', 'Ambient', { isColor: true }),
          lightSetting('diffuse', 'Diffuse', { isColor: true }),
          lightSetting('specular', 'Specular', { isColor: true }),
          lightSetting('attenuation', 'Attenuation', {
            letters: ['1', 'd', 'd²'],
            when: isType('point', 'spot'),
          }),
          lightSetting('cutoffDegrees', 'Cutoff, °', {
            slider: [0, 180, 0.5],
            when: isType('spot'),
          }),
          lightSetting('exponent', 'Spot exponent', {
            slider: [0, 128, 0.5],
            when: isType('spot'),
          }),
          {
            id: 'light.remove',
            label: 'Remove this light',
            isButton: true,
            get: () => 0,
            set: (_, state) => ({ lights: state.lights.toSpliced(chosenIndex(state), 1) }),
          },
        ],
      ),
      {
        id: 'light.add',
        label: 'Add a light',
        isButton: true,
        when: ({ lights }) => lights.length < MAX_LIGHTS,
        get: () => 0,
        set: addLight,
      },
    ],
  };
}
