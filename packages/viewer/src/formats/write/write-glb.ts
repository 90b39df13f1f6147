import { saturate } from '../../common/color.js';
import { type FloatPart, prune } from '../finish/prune.js';
import {
  Document,
  EXTTextureWebP,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
  Logger,
  Primitive,
  type vec3,
  WebIO,
} from '../gltf/gltf-transform.js';
import type { ModelPart } from '../model.js';
import { GlbMaterials } from './glb-materials.js';
import type { Output, Scene } from './scene.js';

export async function writeGlb(given: Scene): Promise<Output[]> {
  const document = new Document(),
    buffer = document.createBuffer(),
    scene = document.createScene(given.name),
    materials = new GlbMaterials(document, given);
  document.getRoot().setDefaultScene(scene);

  for (const part of given.parts) {
    const { positions, normals, colors, alphas, uvs, emissiveUvs, indices } = finiteCopy(
      part,
      given,
    );
    if (positions.length === 0) continue;
    const material = materials.of(part),
      primitive = document.createPrimitive().setMaterial(material);
    const set = (
      semantic: string,
      type: 'VEC2' | 'VEC3' | 'VEC4',
      array: Float32Array | undefined,
    ): void => {
      if (!array) return;
      const accessor = document.createAccessor().setType(type).setBuffer(buffer);
      primitive.setAttribute(semantic, accessor.setArray(array as Float32Array<ArrayBuffer>));
    };
    set('POSITION', 'VEC3', positions);
    if (normals?.some(Boolean)) set('NORMAL', 'VEC3', asUnit(normals));
    set(
      'COLOR_0',
      alphas ? 'VEC4' : 'VEC3',
      (alphas ? withAlphas(colors, alphas) : colors)?.map(saturate),
    );
    const sets = [
      material?.getBaseColorTexture() ? uvs : undefined,
      material?.getEmissiveTexture() ? (emissiveUvs ?? uvs) : undefined,
    ];
    [...new Set(sets.flatMap((each) => (each ? [each] : [])))].forEach((each, i) =>
      set(
        `TEXCOORD_${i}`,
        'VEC2',
        each.map((value) => (Number.isFinite(value) ? value : 0)),
      ),
    );
    if (indices.length === 0) primitive.setMode(Primitive.Mode.POINTS);
    else
      primitive.setIndices(
        document
          .createAccessor()
          .setArray(indices as Uint32Array<ArrayBuffer>)
          .setBuffer(buffer),
      );
    scene.addChild(
      document
        .createNode(part.name)
        .setTranslation(given.origin as vec3)
        .setMesh(document.createMesh(part.name).addPrimitive(primitive)),
    );
  }
  if (scene.listChildren().length === 0)
    throw new RangeError(
      'writeModel: the model has no triangle or point whose coordinates are finite',
    );
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([KHRMaterialsEmissiveStrength, KHRMaterialsUnlit, EXTTextureWebP]);
  return [{ name: `${given.name}.glb`, bytes: await io.writeBinary(document) }];
}

/** glTF allows only finite positions. */
function finiteCopy(
  { name, mesh, colors, alphas, emissiveTexture }: ModelPart,
  scene: Scene,
): FloatPart {
  const floats = (values: Float32Array | undefined): Float32Array | undefined =>
    values && new Float32Array(values);
  const copy = {
    name,
    positions: new Float32Array(mesh.positions),
    indices: new Uint32Array(mesh.indices),
    normals: floats(mesh.normals),
    colors: floats(colors),
    alphas: floats(alphas),
    uvs: floats(mesh.uvs),
    emissiveUvs: floats(emissiveTexture?.uvs),
  };
  return copy.positions.every(Number.isFinite) ? copy : prune(copy, scene);
}

/** glTF allows only unit normals. In place. */
function asUnit(normals: Float32Array): Float32Array {
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.hypot(normals[i], normals[i + 1], normals[i + 2]);
    if (!(length > 0 && length < Infinity)) normals.set([0, 0, 1], i);
    else if (Math.abs(length - 1) > 1e-6) for (let k = i; k < i + 3; k++) normals[k] /= length;
  }
  return normals;
}

function withAlphas(colors: Float32Array | undefined, alphas: Float32Array): Float32Array {
  return new Float32Array(4 * alphas.length).map((_, i) =>
    i % 4 === 3 ? alphas[i >> 2] : (colors?.[i - (i >> 2)] ?? 1),
  );
}
