// glTF and GLB: a part for each primitive that the scene draws, in world space.

import { mat3, mat4, type Material, vec3 } from '@eyespace/core-as';
import { counted, quote } from '../../common/words.js';
import {
  type Accessor,
  type Document,
  type JSONDocument,
  Logger,
  type Node,
  Primitive,
  WebIO,
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  type InstancedMesh,
  KHRDracoMeshCompression,
} from './gltf-transform.js';
import { reverseWinding } from '../../common/winding.js';
import { MAX_EXPANDED } from '../limits.js';
import { List, sequence } from '../list.js';
import { ModelError } from '../model-error.js';
import { addStrip } from '../polygons.js';
import type { RawModel, RawPart, Source } from '../source.js';
import { openGlb, openGltf } from './container.js';
import type { Decoders } from './decoders.js';
import { prepare } from './prepare.js';
import { DRACO, INSTANCING, MESHOPT } from './selection.js';

interface Placed {
  name: string;
  primitive: Primitive;
  matrix: number[];
}

const MAX_PARTS: number = 2 ** 18;

/** `text` is the JSON of a .gltf file, or undefined for a GLB. */
export async function readGltf(
  source: Source,
  text: Uint8Array | undefined,
  decoders: Decoders,
): Promise<RawModel> {
  try {
    const document = await load(
      await prepare(source, text ? openGltf(source, text) : openGlb(source)),
      decoders,
    );
    const all = place(source, document),
      surfaces = all.filter(({ primitive }) => isSurface(primitive));
    if (surfaces.length > 0 && surfaces.length < all.length)
      source.warn('lines and points were left out');
    return {
      parts: (surfaces.length > 0 ? surfaces : all).map((placed) => partOf(source, placed)),
    };
  } catch (error) {
    if (error instanceof ModelError) throw error;
    throw source.error(
      `its glTF could not be read: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
}

async function load(document: JSONDocument, decoders: Decoders): Promise<Document> {
  // `readJSON` fetches nothing.
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([EXTMeshGPUInstancing, EXTMeshoptCompression, KHRDracoMeshCompression]);
  const used = document.json.extensionsUsed ?? [];
  if (used.includes(DRACO))
    io.registerDependencies({
      'draco3d.decoder': await (await decoders.draco()).createDecoderModule(),
    });
  if (used.includes(MESHOPT)) {
    const { MeshoptDecoder } = await decoders.meshopt();
    await MeshoptDecoder.ready;
    io.registerDependencies({ 'meshopt.decoder': MeshoptDecoder });
  }
  return io.readJSON(document);
}

const isSurface = (primitive: Primitive): boolean =>
  primitive.getMode() >= Primitive.Mode.TRIANGLES;

/** The default scene, or else the first, or else every node, or else every mesh. */
function place(source: Source, document: Document): Placed[] {
  const root = document.getRoot(),
    scene = root.getDefaultScene() ?? root.listScenes().at(0);
  if (root.listScenes().length > 1)
    source.warn(`only one of its ${root.listScenes().length} scenes was read`);
  if (!scene && root.listNodes().length === 0)
    for (const mesh of root.listMeshes()) document.createNode().setMesh(mesh);
  const tops = scene?.listChildren() ?? root.listNodes().filter((node) => !node.getParentNode());
  const pending = tops
    .map((node): [Node, number[]] => [node, mat4.identity<number[]>([])])
    .reverse();
  const placed: Placed[] = [];
  let vertices = 0,
    indices = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, parent] = next,
      mesh = node.getMesh();
    const local = (node.getExtras().matrix as number[] | undefined) ?? node.getMatrix();
    const world = mat4.multiply<number[]>(parent, local, []);
    for (const child of node.listChildren().reverse()) pending.push([child, world]);
    for (const matrix of copiesOf(node, world)) {
      for (const primitive of mesh?.listPrimitives() ?? []) {
        vertices += primitive.getAttribute('POSITION')?.getCount() ?? 0;
        indices += primitive.getIndices()?.getCount() ?? 0;
        placed.push({ name: node.getName() || mesh?.getName() || source.stem, primitive, matrix });
        if (vertices > MAX_EXPANDED || indices > 3 * MAX_EXPANDED || placed.length > MAX_PARTS)
          throw source.error(
            `its scene draws more than the limit of ${counted(MAX_EXPANDED, 'vertex', 'vertices')} or triangles, or of ${counted(MAX_PARTS, 'part')}`,
          );
      }
    }
  }
  return placed;
}

function* copiesOf(node: Node, world: number[]): Iterable<number[]> {
  const copies = node.getExtension<InstancedMesh>(INSTANCING);
  if (!copies) return yield world;
  for (let i = 0; i < (copies.listAttributes().at(0)?.getCount() ?? 0); i++) {
    const of = (name: string, none: number[]): number[] =>
      copies.getAttribute(name)?.getElement(i, []) ?? none;
    yield mat4.multiply<number[]>(
      world,
      mat4.compose(
        of('TRANSLATION', [0, 0, 0]),
        of('ROTATION', [0, 0, 0, 1]),
        of('SCALE', [1, 1, 1]),
        [],
      ),
      [],
    );
  }
}

function partOf(source: Source, { name, primitive, matrix }: Placed): RawPart {
  const count = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const read = <T extends Float32Array | Float64Array>(
    semantic: string,
    triples: T,
    map: (value: number[]) => void,
  ): T | undefined => {
    const accessor = primitive.getAttribute(semantic),
      value = [0, 0, 0];
    if (!accessor) return undefined;
    if (accessor.getCount() !== count || accessor.getElementSize() < 3)
      throw source.error(
        `the ${semantic} of ${quote(name)} does not have three numbers for each of its ${counted(count, 'vertex', 'vertices')}`,
      );
    for (let i = 0; i < count; i++) {
      map(accessor.getElement(i, value));
      for (let k = 0; k < 3; k++) triples[3 * i + k] = value[k];
    }
    return triples;
  };
  const normalMatrix = mat3.normalMatrix<number[]>(matrix, []),
    material = materialOf(primitive);
  const tint = primitive.getMaterial()?.getBaseColorFactor() ?? [1, 1, 1];
  return {
    name,
    positions:
      read('POSITION', new Float64Array(3 * count), (p) => vec3.transformMat4(p, matrix, p)) ??
      new Float64Array(0),
    normals: normalMatrix
      ? read('NORMAL', new Float32Array(3 * count), (n) => vec3.transformMat3(n, normalMatrix, n))
      : undefined,
    // glTF multiplies a vertex's colour by the material's.
    colors: read('COLOR_0', new Float32Array(3 * count), (color) =>
      vec3.multiply(color, tint, color),
    ),
    indices: trianglesOf(source, { name, primitive, matrix }, count),
    material,
  };
}

function trianglesOf(
  source: Source,
  { name, primitive, matrix }: Placed,
  vertexCount: number,
): Uint32Array {
  if (!isSurface(primitive) || vertexCount === 0) return new Uint32Array(0);
  const given: ReturnType<Accessor['getArray']> | undefined = primitive.getIndices()?.getArray();
  const order = given ? new Uint32Array(given) : sequence(vertexCount),
    mode = primitive.getMode();
  const stray = order.find((index) => index >= vertexCount);
  if (stray !== undefined)
    throw source.error(
      `${quote(name)} uses vertex ${stray}, but has only ${counted(vertexCount, 'vertex', 'vertices')}`,
    );

  const built = new List(Uint32Array);
  if (mode === Primitive.Mode.TRIANGLE_STRIP) addStrip(order, built);
  for (let i = 2; mode === Primitive.Mode.TRIANGLE_FAN && i < order.length; i++)
    for (const corner of [i - 1, i, 0]) built.push(order[corner]);
  const triangles = mode === Primitive.Mode.TRIANGLES ? order : built.values();
  if (triangles.length % 3 !== 0)
    throw source.error(
      `${quote(name)} has ${triangles.length} corners, which is not a whole number of triangles`,
    );
  // A mirror turns counter-clockwise triangles clockwise.
  if (mat4.determinant(matrix) < 0) reverseWinding(triangles);
  return triangles;
}

/** The base colour is kept exactly. The highlight is only a likeness of metalness and roughness. */
function materialOf(primitive: Primitive): Material | undefined {
  const material = primitive.getMaterial();
  if (!material) return undefined;
  const finite = (value: unknown, highest: number = 1): number =>
    Math.min(Math.max(Number(value) || 0, 0), highest);
  const [r, g, b, alpha] = [0, 1, 2, 3].map((k) => finite(material.getBaseColorFactor()[k])),
    diffuse = [r, g, b];
  const roughness = finite(material.getRoughnessFactor()),
    metalness = finite(material.getMetallicFactor());
  return {
    // In the proportion of the core's defaults.
    ambient: diffuse.map((channel) => channel / 4),
    diffuse,
    specular: diffuse.map((channel) => (1 - roughness) * (0.5 + (channel - 0.5) * metalness)),
    emissive: [0, 1, 2].map((k) => finite(material.getEmissiveFactor()[k])),
    // Blinn's exponent for a Beckmann distribution of slope roughness².
    shininess: Math.max(finite(2 / roughness ** 4 - 2, 1000), 1),
    opacity: material.getAlphaMode() === 'BLEND' ? alpha : 1,
  };
}
