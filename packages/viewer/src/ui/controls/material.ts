import { type MaterialName, materials } from '@eyespace/core-as';
import { MATERIAL_NAMES } from '../../state/schema.js';
import type { MaterialState } from '../../state/state.js';
import { type Control, type Folder, setting } from './control.js';

type Side = 'material' | 'backMaterial';

export function materialLabel(name: string): string {
  return (
    name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/, (capital) => ` ${capital.toLowerCase()}`)
  );
}

export function materialOptions(): Record<string, string> {
  return Object.fromEntries(MATERIAL_NAMES.map((name) => [name, materialLabel(name)]));
}

function nameOf(material: MaterialState): string {
  const key = ({
    ambient,
    diffuse,
    specular,
    shininess,
  }: Omit<MaterialState, 'emissive' | 'opacity'>): string =>
    [...ambient, ...diffuse, ...specular, shininess].map((value) => value.toFixed(3)).join();
  return MATERIAL_NAMES.find((name) => key(materials[name]) === key(material)) ?? 'custom';
}

export function materialMenu(side: Side, label: string): Control {
  return {
    id: `${side}.preset`,
    label,
    options: { ...materialOptions(), custom: 'Custom' },
    get: (state) => nameOf(state[side]),
    set: (name: MaterialName | 'custom') => (name === 'custom' ? {} : { [side]: materials[name] }),
  };
}

function coefficients(side: Side): Control[] {
  return [
    ...['ambient', 'diffuse', 'specular', 'emissive'].map((term) =>
      setting(`${side}.${term}`, materialLabel(term), { isColor: true }),
    ),
    setting(`${side}.shininess`, 'Shininess', { slider: [0, 400, 0.1] }),
    setting(`${side}.opacity`, 'Opacity'),
  ];
}

export function materialFolders(): Folder[] {
  const backs = {
    'two-sided': 'Lit as their own side',
    'back-material': 'With a back material',
    'one-sided': 'Lit as the front',
    culled: 'Culled',
  };
  return [
    {
      title: 'Material',
      controls: [
        ...coefficients('material'),
        setting('backFaces', 'Back faces', { options: backs }),
      ],
    },
    {
      title: 'Back material',
      when: ({ backFaces }) => backFaces === 'back-material',
      controls: [materialMenu('backMaterial', 'Preset'), ...coefficients('backMaterial')],
    },
  ];
}
