// Cuts a glTF down to what is drawn, and checks what glTF-Transform would take on trust: it allocates
// by the counts in the JSON, reads past the end of a view, and follows a loop of nodes for ever.

import type { GLTF, JSONDocument } from '@gltf-transform/core';
import { counted, quote } from '../../common/words.js';
import { type Source, TEXTURES_LEFT_OUT } from '../source.js';
import { type Container, loadBuffer } from './container.js';
import { DRACO, INSTANCING, isCount, MESHOPT, Selection } from './selection.js';

/** Extensions that move no vertex, or that need no code. */
const HARMLESS: RegExp =
  /^\w+?_(texture|materials|lights|animation|xmp|technique)|^KHR_mesh_quantization$/;

export async function prepare(source: Source, container: Container): Promise<JSONDocument> {
  const { json } = container;
  const unknown = json.extensionsRequired?.find(
    (name) => ![DRACO, MESHOPT, INSTANCING].includes(name) && !HARMLESS.test(name),
  );
  if (unknown)
    throw source.error(`it requires the extension ${quote(unknown)}, which Eyespace cannot read`);
  if (json.textures?.length) source.warn(TEXTURES_LEFT_OUT);
  if (
    json.skins?.length ||
    json.animations?.length ||
    json.meshes?.some(({ weights }) => weights?.some(Boolean))
  )
    source.warn('animations, skins and morph targets were left out, so it is in its rest pose');
  checkHierarchy(source, json.nodes ?? []);

  const kept = new Selection(source, json);
  const meshes = json.meshes?.map(({ name, primitives }) => ({
    name,
    primitives: primitives.map((each) => kept.primitive(each)),
  }));
  const nodes = json.nodes?.map((node) => kept.node(node));
  const resources: JSONDocument['resources'] = {};
  for (const { buffer, byteOffset = 0, byteLength } of kept.spans) {
    const bytes = (resources[buffer] ??= (await loadBuffer(
      source,
      container,
      buffer,
    )) as Uint8Array<ArrayBuffer>);
    if (!isCount(byteOffset) || !isCount(byteLength) || byteOffset + byteLength > bytes.length)
      throw source.error(
        `buffers[${buffer}] is cut short: it has ${counted(bytes.length, 'byte')}, and a view of it ends at ${byteOffset + byteLength}`,
      );
  }
  const buffers = json.buffers?.map((_, i) => ({
    uri: String(i),
    byteLength: (resources[i] ??= new Uint8Array(0)).length,
  }));
  const { asset, scene, scenes } = json,
    { accessors, bufferViews } = kept;
  const materials = json.materials?.map(plainMaterial),
    extensionsUsed = [...kept.extensions];
  return {
    json: {
      asset,
      scene,
      scenes,
      nodes,
      meshes,
      materials,
      accessors,
      bufferViews,
      buffers,
      extensionsUsed,
    },
    resources,
  };
}

function checkHierarchy(source: Source, nodes: GLTF.INode[]): void {
  const hasParent = new Set<number>();
  nodes.forEach(({ children = [] }, parent) => {
    for (const child of children) {
      if (!isCount(child) || child >= nodes.length || hasParent.has(child))
        throw source.error(
          `nodes[${parent}] has the child ${quote(String(child))}, which is missing or has another parent`,
        );
      hasParent.add(child);
    }
  });
  const reached = nodes.flatMap((_, i) => (hasParent.has(i) ? [] : i));
  for (const node of reached) for (const child of nodes[node].children ?? []) reached.push(child);
  if (reached.length < nodes.length) throw source.error('a node is its own ancestor');
}

function plainMaterial({
  name,
  pbrMetallicRoughness: pbr = {},
  emissiveFactor,
  emissiveTexture,
  alphaMode,
  extensions,
}: GLTF.IMaterial): GLTF.IMaterial {
  const older = extensions?.KHR_materials_pbrSpecularGlossiness as
    { diffuseFactor?: number[] } | undefined;
  const { baseColorFactor = older?.diffuseFactor, metallicFactor, roughnessFactor } = pbr;
  return {
    name,
    pbrMetallicRoughness: { baseColorFactor, metallicFactor, roughnessFactor },
    // Without the texture that it scales, the whole surface would glow.
    emissiveFactor: emissiveTexture ? undefined : emissiveFactor,
    alphaMode,
  };
}
