// A part for each primitive that the scene draws, in world space, and the rig that moves them.

import { mat4 } from '@eyespace/core-as';
import type { GLTF } from '@gltf-transform/core';
import { counted, quote } from '../../common/words.js';
import type { Skin } from '../animation/rig.js';
import { MAX_EXPANDED } from '../limits.js';
import type { RawModel, RawPart, Source } from '../source.js';
import { type Accessors, floatsOf } from './accessors.js';
import { shape, type Shaped } from './body.js';
import { readClips, targetCount } from './clips.js';
import type { Hierarchy } from './hierarchy.js';
import type { Surface } from './materials.js';
import { morphed, placedByMatrix, placedBySkin } from './placing.js';
import { Attributes, isSurface, partOf } from './primitive.js';
import { type Placement, RigBuilder } from './rig-builder.js';
import { INSTANCING, itemOf } from './selection.js';

const MAX_PARTS: number = 2 ** 18;

/** What a scene is built from. Its JSON holds only what was selected. */
export interface Loaded {
  source: Source;
  json: GLTF.IGLTF;
  hierarchy: Hierarchy;
  accessors: Accessors;
  surfaces: ReadonlyMap<number | undefined, Surface>;
  creaseAngle: number | undefined;
}

type Drawn = Placement & { attributes: Attributes };

export function buildScene(loaded: Loaded): RawModel {
  const { source, json, hierarchy, accessors } = loaded;
  const all = listDrawn(loaded),
    surfaces = all.filter(({ attributes }) => isSurface(attributes.primitive));
  if (surfaces.length > 0 && surfaces.length < all.length)
    source.warn('lines and points were left out');
  const drawn = surfaces.length > 0 ? surfaces : all,
    clips = readClips(source, json, accessors);
  const builder = new RigBuilder(
      hierarchy,
      clips,
      new Set(drawn.flatMap(({ skin }) => skin ?? [])),
    ),
    shapes = new Map<GLTF.IMeshPrimitive, Shaped>();
  const parts = drawn.map((each) => place(loaded, each, builder, shapes));
  if (clips.length === 0) return { parts };
  return {
    parts,
    rig: builder.finish(),
    animations: clips.map(({ name, duration }) => ({ name, duration })),
  };
}

function place(
  { source, hierarchy: { worlds }, surfaces, creaseAngle }: Loaded,
  drawn: Drawn,
  builder: RigBuilder,
  shapes: Map<GLTF.IMeshPrimitive, Shaped>,
): RawPart {
  const { node, skin, weights, instance, attributes } = drawn,
    { primitive, name } = attributes;
  const matrix = instance ? mat4.multiply<number[]>(worlds[node], instance, []) : worlds[node];
  const own = (): ReturnType<typeof partOf> => partOf(attributes, surfaces.get(primitive.material));
  const isMoved = builder.isMoved(drawn);
  if (!isMoved && !skin && !weights.some(Boolean)) return placedByMatrix(own(), matrix);

  const shaped = shapes.get(primitive) ?? shape(own(), attributes, creaseAngle),
    { body } = shaped;
  shapes.set(primitive, shaped);
  const stray = skin && body.influences?.joints.find((joint) => joint >= skin.joints.length);
  if (skin && stray !== undefined)
    throw source.error(
      `${quote(name)} uses joint ${stray}, but its skin has only ${counted(skin.joints.length, 'joint')}`,
    );
  const bent = { ...morphed(shaped, weights), name };
  const part =
    skin && body.influences
      ? placedBySkin(bent, body.influences, skin, worlds)
      : placedByMatrix(bent, matrix);
  const isWhole =
    part.positions.length > 0 && part.positions.every((value) => Math.abs(value) < 1e38);
  return isMoved && isWhole ? { ...part, binding: builder.bind(drawn, body) } : part;
}

function listDrawn(loaded: Loaded): Drawn[] {
  const { source, json, hierarchy, accessors } = loaded;
  const drawn: Drawn[] = [],
    skins = new Map<number, Skin>();
  let vertices = 0,
    indices = 0;
  for (const node of hierarchy.drawn) {
    const given = hierarchy.nodes[node],
      mesh = itemOf(source, json, 'meshes', given.mesh);
    const name = String(given.name || mesh.name || source.stem),
      stored = given.weights ?? mesh.weights ?? [];
    const weights = Array.from(
      { length: targetCount(json, node) },
      (_, i) => Number(stored[i]) || 0,
    );
    if (given.skin !== undefined && json.skins && !skins.has(given.skin))
      skins.set(given.skin, skinOf(loaded, given.skin));
    for (const instance of instancesOf(given, accessors)) {
      for (const primitive of mesh.primitives) {
        const attributes = new Attributes(source, accessors, primitive, name),
          { JOINTS_0, WEIGHTS_0 } = primitive.attributes;
        const skin =
          JOINTS_0 === undefined || WEIGHTS_0 === undefined
            ? undefined
            : skins.get(given.skin ?? -1);
        drawn.push({ node, skin, weights, instance, attributes });
        vertices += attributes.count;
        indices += primitive.indices === undefined ? 0 : accessors(primitive.indices).count;
        if (vertices > MAX_EXPANDED || indices > 3 * MAX_EXPANDED || drawn.length > MAX_PARTS)
          throw source.error(
            `its scene draws more than the limit of ${counted(MAX_EXPANDED, 'vertex', 'vertices')} or triangles, or of ${counted(MAX_PARTS, 'part')}`,
          );
      }
    }
  }
  return drawn;
}

function skinOf({ source, json, accessors }: Loaded, index: number): Skin {
  const { joints, inverseBindMatrices } = itemOf(source, json, 'skins', index);
  for (const joint of joints) itemOf(source, json, 'nodes', joint);
  const inverseBinds =
    inverseBindMatrices === undefined
      ? Float32Array.from(joints.flatMap(() => mat4.identity<number[]>([])))
      : floatsOf(accessors(inverseBindMatrices)).slice(0, 16 * joints.length);
  if (joints.length === 0 || inverseBinds.length < 16 * joints.length)
    throw source.error(
      `skins[${index}] does not have a matrix for each of its ${counted(joints.length, 'joint')}`,
    );
  return { joints: Uint32Array.from(joints), inverseBinds };
}

/** Each instance's matrix within the node; or just `undefined`, for a node that is drawn once. */
function* instancesOf(
  { extensions }: GLTF.INode,
  accessors: Accessors,
): Iterable<number[] | undefined> {
  const { attributes } = (extensions?.[INSTANCING] ?? {}) as {
    attributes?: Record<string, number>;
  };
  if (!attributes) return yield undefined;
  const [first] = Object.values(attributes);
  for (let i = 0; first !== undefined && i < accessors(first).count; i++) {
    const of = (name: string, none: number[]): number[] =>
      name in attributes
        ? none.map((_, k) => accessors(attributes[name]).numbers[none.length * i + k])
        : none;
    yield mat4.compose<number[]>(
      of('TRANSLATION', [0, 0, 0]),
      of('ROTATION', [0, 0, 0, 1]),
      of('SCALE', [1, 1, 1]),
      [],
    );
  }
}
