// Wavefront OBJ: a part for each name and material.

import { modelOfPatches } from '../bezier-patches.js';
import type { Appearance, RawModel, Source } from '../source.js';
import { Scanner } from '../text/scanner.js';
import { findImage, type Image } from '../textures.js';
import { appearanceOf, type ImageFinder } from './appearance.js';
import { Libraries } from './mtl.js';
import { PartBuilder } from './part-builder.js';
import { Statements } from './statements.js';

export async function readObj(source: Source, text: Uint8Array): Promise<RawModel> {
  const libraries = new Libraries(source),
    obj = await readStatements(source, text, libraries);

  const groups = new Map<string, number[]>(),
    used = new Set<string>();
  obj.runs.forEach(({ name, material, firstFace }, run) => {
    const key = `${name}\n${material}`;
    if (!groups.get(key)?.push(run)) groups.set(key, [run]);
    if (firstFace < obj.sizes.length) used.add(material);
  });
  const appearances = await appearancesOf(source, [...used], libraries),
    builder = new PartBuilder(obj, source);
  const parts = [...groups.values()].flatMap((runs) => {
    const { name, material } = obj.runs[runs[0]],
      indices = builder.triangles(runs);
    return indices.length > 0
      ? builder.part(name || source.stem, indices, appearances.get(material))
      : [];
  });

  const patches = obj.freeForms.patches(obj.positions.values());
  if (parts.length === 0 && patches.length === 0) return { parts: [builder.cloud()] };
  if (obj.hasLinesOrPoints) source.warn('lines and points were left out');
  if (patches.length > 0 && obj.libraries.size > 0)
    source.warn('the materials of Bézier surfaces were left out');
  const curved = modelOfPatches(patches, source.stem);
  return { ...curved, parts: [...parts, ...curved.parts] };
}

/** Texture coordinates are skipped unless a material has a texture. If that shows only afterwards, it starts again. */
async function readStatements(
  source: Source,
  text: Uint8Array,
  libraries: Libraries,
): Promise<Statements> {
  const scanner = new Scanner(source, text),
    obj = new Statements(scanner);
  for (const names of obj.libraries) await libraries.load(names);
  const { hasMaps } = libraries;
  obj.readGeometry(hasMaps);
  scanner.warnOfMixedDecimals();
  for (const names of obj.libraries) await libraries.load(names);
  return hasMaps === libraries.hasMaps ? obj : readStatements(source, text, libraries);
}

async function appearancesOf(
  source: Source,
  names: readonly string[],
  libraries: Libraries,
): Promise<Map<string, Appearance>> {
  const defined = names.flatMap((name) => {
    const definition = libraries.get(name);
    return definition ? [{ name, definition }] : [];
  });
  // Some scanners and older MeshLabs write Tr for d.
  const isTrOpacity =
    defined.length > 0 &&
    defined.every(
      ({ definition }) => definition.opacityFrom === 'tr' && definition.material.opacity === 0,
    );
  if (isTrOpacity) source.warn('Tr 1 would hide the whole model, so it was read as opaque');

  const images = new Map<string, Promise<Image | undefined>>();
  const find: ImageFinder = ({ library, paths }) => {
    const key = `${library.name}\n${paths[0]}`,
      image = images.get(key) ?? findImage(library, ...paths);
    images.set(key, image);
    return image;
  };
  const loading = defined.map(async ({ name, definition }) => {
    const material = { ...definition.material, ...(isTrOpacity && { opacity: 1 }) };
    return [name, await appearanceOf({ ...definition, material }, find)] as const;
  });
  return new Map(await Promise.all(loading));
}
