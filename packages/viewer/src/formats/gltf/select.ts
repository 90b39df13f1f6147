// Cuts a glTF down to what is drawn and what moves it, so that the rest need not be there, nor be sound.

import type { GLTF } from '@gltf-transform/core';
import type { Hierarchy } from './hierarchy.js';
import type { Surface } from './materials.js';
import { coordinatesOf } from './primitive.js';
import { INSTANCING, itemOf, type Selection } from './selection.js';

/** What a model can be shown without. */
export type Extra = 'animations' | 'skins and morph targets' | 'texture coordinates';

/** Adds the accessors that are needed to `selection`, and returns JSON that refers to no others. */
export function select(
  selection: Selection,
  { nodes, drawn }: Hierarchy,
  surfaces: ReadonlyMap<number | undefined, Surface>,
  without: readonly Extra[],
): GLTF.IGLTF {
  const { source, json } = selection;
  const animations = without.includes('animations') ? [] : (json.animations ?? []),
    canBend = !without.includes('skins and morph targets');
  for (const { input, output } of animations.flatMap(({ samplers }) => samplers))
    for (const index of [input, output]) selection.accessor(index);
  const morphing = new Set(
    animations.flatMap(({ channels }) =>
      channels.map(({ target }) => target.path === 'weights' && target.node),
    ),
  );

  const uses = new Map<number, { isSkinned: boolean; isMorphed: boolean }>();
  for (const node of drawn) {
    const { mesh = -1, skin, extensions } = nodes[node],
      weights = nodes[node].weights ?? json.meshes?.[mesh]?.weights;
    const use = uses.get(mesh) ?? { isSkinned: false, isMorphed: false };
    uses.set(mesh, use);
    use.isMorphed ||= canBend && (morphing.has(node) || Boolean(weights?.some(Boolean)));
    if (canBend && skin !== undefined) {
      use.isSkinned = true;
      const { inverseBindMatrices } = itemOf(source, json, 'skins', skin);
      if (inverseBindMatrices !== undefined) selection.accessor(inverseBindMatrices);
    }
    const instances = extensions?.[INSTANCING] as
      { attributes: Record<string, number> } | undefined;
    for (const [name, index] of Object.entries(instances?.attributes ?? {})) {
      selection.accessor(index);
      if (name.includes('COLOR')) source.warn('the colours of instances were left out');
    }
  }

  const meshes: GLTF.IMesh[] = [];
  for (const [index, { isSkinned, isMorphed }] of uses) {
    const mesh = itemOf(source, json, 'meshes', index);
    const primitives = mesh.primitives.map((primitive) => {
      const { base, glow } = surfaces.get(primitive.material) ?? {};
      const sets = without.includes('texture coordinates')
        ? []
        : [base, glow].map((each) => each && coordinatesOf(each));
      const attributes = pick(
        primitive.attributes,
        (name) =>
          /^(POSITION|NORMAL|COLOR_0)$/.test(name) ||
          sets.includes(name) ||
          (isSkinned && /^(JOINTS|WEIGHTS)_/.test(name)),
      );
      const targets = (isMorphed ? (primitive.targets ?? []) : []).map((target) => {
        if (Object.keys(target).some((name) => name === 'COLOR_0' || sets.includes(name)))
          source.warn('morph targets of colours and texture coordinates were left out');
        return pick(target, (name) => name === 'POSITION' || name === 'NORMAL');
      });
      const kept = { ...primitive, attributes, targets };
      selection.primitive(kept);
      return kept;
    });
    meshes[index] = { ...mesh, primitives };
  }
  return { ...json, nodes, meshes, animations, skins: canBend ? json.skins : undefined };
}

function pick(
  attributes: Record<string, number>,
  isWanted: (name: string) => boolean,
): Record<string, number> {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => isWanted(name)));
}
