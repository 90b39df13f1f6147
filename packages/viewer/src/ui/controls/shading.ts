import { isCustom } from '../../state/shader-sources.js';
import type { SetUp, Shading, ViewerState } from '../../state/state.js';
import { type Control, type Folder, setting, shownWhen } from './control.js';
import { materialOptions } from './material.js';

export const SHADINGS: Readonly<Record<Shading, string>> = {
  flat: 'Flat',
  'gouraud-cpu': 'Gouraud, on the CPU',
  'gouraud-gpu': 'Gouraud, on the GPU',
  phong: 'Phong, per fragment',
  toon: 'Toon',
  'custom-vertex': 'Your shader: vertex',
  'custom-fragment': 'Your shader: fragment',
  normals: 'Normals',
  depth: 'Depth',
  'path-traced': 'Path traced',
};

const isLit = ({ shading }: SetUp): boolean => shading !== 'normals' && shading !== 'depth';

/** The menu of shading modes, and the settings of the path tracer. */
export function shadingControls(path: string, setUpOf: (state: ViewerState) => SetUp): Control[] {
  const whole = setting(path, '');
  return [
    setting(`${path}.shading`, 'Shading', {
      options: SHADINGS,
      // The default is off only because links that say nothing of it were made without it.
      set: (shading: Shading, state, stage) =>
        whole.set({ shading, denoise: shading === 'path-traced' } as never, state, stage),
    }),
    ...shownWhen(
      (state) => setUpOf(state).shading === 'path-traced',
      [setting(`${path}.bounces`, 'Bounces'), setting(`${path}.denoise`, 'Denoise')],
    ),
  ];
}

function setUpControls(path: string, setUpOf: (state: ViewerState) => SetUp): Control[] {
  return [
    ...shownWhen(
      (state) => isLit(setUpOf(state)),
      [
        setting(`${path}.model`, 'Highlight', {
          options: { blinn: 'Blinn: n·h', phong: 'Phong: r·v' },
          when: (state) => !isCustom(setUpOf(state)),
        }),
        setting(`${path}.viewer`, 'Viewer', {
          options: { local: 'Local', distant: 'Distant' },
          when: (state) => setUpOf(state).shading !== 'path-traced',
        }),
        setting(`${path}.ambient`, 'Ambient term'),
        setting(`${path}.diffuse`, 'Diffuse term'),
        setting(`${path}.specular`, 'Specular term'),
      ],
    ),
    setting(`${path}.normalMatrix`, 'Normals by', {
      options: { 'inverse-transpose': 'Inverse transpose', 'model-view': 'Model-view (wrong)' },
      when: (state) => !['flat', 'depth', 'path-traced'].includes(setUpOf(state).shading),
    }),
    setting(`${path}.perspectiveCorrect`, 'Correct by 1/w', {
      when: (state) => !['depth', 'path-traced'].includes(setUpOf(state).shading),
    }),
  ];
}

export function lightingFolder(): Folder {
  return {
    title: 'Lighting model',
    controls: [
      ...setUpControls('setUp', ({ setUp }) => setUp),
      setting('ambient', 'Global ambient', { isColor: true }),
    ],
  };
}

export function compareFolder(): Folder {
  return {
    title: 'Right of the divider',
    when: ({ compare }) => compare.on,
    controls: [
      ...shadingControls('compare.setUp', ({ compare }) => compare.setUp),
      setting('compare.material', 'Material', {
        options: { same: 'As on the left', ...materialOptions() },
      }),
      setting('compare.shininessFactor', 'Right shininess ×', { slider: [0.1, 10, 0.1] }),
      ...setUpControls('compare.setUp', ({ compare }) => compare.setUp),
    ],
  };
}
