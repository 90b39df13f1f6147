// glTF and GLB.

import type { GLTF } from '@gltf-transform/core';
import { ModelError } from '../model-error.js';
import type { RawModel, Source } from '../source.js';
import { loadAccessors } from './accessors.js';
import { Buffers, type Container, openGlb, openGltf } from './container.js';
import type { Decoders } from './decoders.js';
import { Hierarchy } from './hierarchy.js';
import { checkExtensions } from './left-out.js';
import { type Surface, surfaceOf } from './materials.js';
import { buildScene } from './scene.js';
import { type Extra, select } from './select.js';
import { itemOf, Selection } from './selection.js';
import { Textures } from './textures.js';

/** If a file is at fault, what to go without, from the least loss to the greatest. */
const RETREATS: readonly (readonly Extra[])[] = [
  ['animations'],
  ['texture coordinates'],
  ['skins and morph targets'],
  ['animations', 'skins and morph targets', 'texture coordinates'],
];

/** `text` is the JSON of a .gltf file, or undefined for a GLB. */
export async function readGltf(
  source: Source,
  text: Uint8Array | undefined,
  decoders: Decoders,
  creaseAngle: number | undefined,
): Promise<RawModel> {
  try {
    return await read(
      source,
      text ? openGltf(source, text) : openGlb(source),
      decoders,
      creaseAngle,
    );
  } catch (error) {
    throw asModelError(source, error);
  }
}

async function read(
  source: Source,
  container: Container,
  decoders: Decoders,
  creaseAngle: number | undefined,
): Promise<RawModel> {
  const { json } = container;
  checkExtensions(source, json);
  const hierarchy = new Hierarchy(source, json),
    buffers = new Buffers(source, container);
  const surfaces = await loadSurfaces(source, json, hierarchy, new Textures(source, json, buffers));
  const attempt = async (without: readonly Extra[]): Promise<RawModel> => {
    const selection = new Selection(source, json),
      selected = select(selection, hierarchy, surfaces, without);
    const accessors = await loadAccessors(selection, buffers, decoders);
    return buildScene({ source, json: selected, hierarchy, accessors, surfaces, creaseAngle });
  };

  try {
    return await attempt([]);
  } catch (error) {
    const has: Record<Extra, unknown> = {
      animations: json.animations?.length,
      'texture coordinates': json.textures?.length,
      'skins and morph targets':
        json.nodes?.some(({ skin }) => skin !== undefined) ||
        json.meshes?.some(({ primitives }) => primitives.some(({ targets }) => targets)),
    };
    let last = error;
    for (const without of RETREATS.map((extras) => extras.filter((extra) => has[extra]))) {
      if (without.length === 0) continue;
      const model = await attempt(without).catch((another: unknown) => void (last = another));
      if (!model) continue;
      source.warn(`its ${without.join(', ')} were left out: ${asModelError(source, error).reason}`);
      return model;
    }
    throw last;
  }
}

/** The materials that are drawn, by their numbers, with their images. */
async function loadSurfaces(
  source: Source,
  json: GLTF.IGLTF,
  { nodes, drawn }: Hierarchy,
  textures: Textures,
): Promise<Map<number | undefined, Surface>> {
  const meshes = new Set(drawn.map((node) => itemOf(source, json, 'meshes', nodes[node].mesh)));
  const used = new Set(
    [...meshes].flatMap(({ primitives }) => primitives.flatMap(({ material }) => material ?? [])),
  );
  const loading = [...used].map(
    async (index) =>
      [index, await surfaceOf(source, itemOf(source, json, 'materials', index), textures)] as const,
  );
  return new Map(await Promise.all(loading));
}

function asModelError(source: Source, error: unknown): ModelError {
  return error instanceof ModelError
    ? error
    : source.error(
        `its glTF could not be read: ${error instanceof Error ? error.message : String(error)}`,
      );
}
