import type { SetUp, Shading, ViewerState } from '../../state/state.js';
import { type Control, type Folder, setting, shownWhen } from './control.js';
import { materialOptions } from './material.js';

export const SHADINGS: Readonly<Record<Shading, string>> = {
  flat: 'Flat',
  'gouraud-cpu': 'Gouraud, on the CPU',
  'gouraud-gpu': 'Gouraud, on the GPU',
  phong: 'Phong, per fragment',
  toon: 'Toon',
  normals: 'Normals',
  depth: 'Depth',
  'path-traced': 'Path traced',
};

const isLit = ({ shading }: SetUp): boolean => shading !== 'normals' && shading !== 'depth';

export function bouncesControl(path: string, setUpOf: (state: ViewerState) => SetUp): Control {
  return setting(`${path}.bounces`, 'Bounces', {
    when: (state) => setUpOf(state).shading === 'path-traced',
  });
}

function setUpControls(path: string, setUpOf: (state: ViewerState) => SetUp): Control[] {
  return [
    ...shownWhen(
      (state) => isLit(setUpOf(state)),
      [
        setting(`${path}.model`, 'Highlight', {
          options: { blinn: 'Blinn: n·h', phong: 'Phong: r·v' },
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
      setting('compare.setUp.shading', 'Shading', { options: SHADINGS }),
      bouncesControl('compare.setUp', ({ compare }) => compare.setUp),
      setting('compare.material', 'Material', {
        options: { same: 'As on the left', ...materialOptions() },
      }),
      setting('compare.shininessFactor', 'Right shininess ×', { slider: [0.1, 10, 0.1] }),
      ...setUpControls('compare.setUp', ({ compare }) => compare.setUp),
    ],
  };
}
