// What a glTF may ask for that Eyespace does not draw.

import type { GLTF } from '@gltf-transform/core';
import { quote } from '../../common/words.js';
import type { Source } from '../source.js';

/** Those that are read, and those that change nothing that is seen. */
const UNDERSTOOD: RegExp =
  /^(KHR_(draco_mesh_compression|mesh_quantization|node_(visibility|selectability|hoverability)|texture_(transform|basisu)|materials_(unlit|emissive_strength|pbrSpecularGlossiness|transmission))|(KHR|EXT)_meshopt_compression|EXT_(mesh_gpu_instancing|texture_(webp|avif))|\w+?_xmp\w*)$/;
/** Those that move no vertex, so that the shape is right without them. */
const ONLY_OF_LOOKS: RegExp = /^\w+?_(texture|materials|lights|animation|technique)/;

/** @throws `ModelError` if the shape cannot be had without one. */
export function checkExtensions(source: Source, json: GLTF.IGLTF): void {
  const { extensionsRequired = [], extensionsUsed = [], materials = [] } = json;
  const unknown = extensionsRequired.find(
    (name) => !UNDERSTOOD.test(name) && !ONLY_OF_LOOKS.test(name),
  );
  if (unknown)
    throw source.error(`it requires the extension ${quote(unknown)}, which Eyespace cannot read`);
  const ofMaterials = materials.flatMap((material) => Object.keys(material?.extensions ?? {}));
  for (const name of new Set([...extensionsRequired, ...extensionsUsed, ...ofMaterials]))
    if (!UNDERSTOOD.test(name)) source.warn(`the extension ${quote(String(name))} was left out`);
}
