import { type FullMaterial, inFull } from '../../common/material.js';
import { saturate } from '../../common/color.js';
import {
  type Accessor,
  Document,
  type Material as GltfMaterial,
  Logger,
  Primitive,
  type vec3,
  WebIO,
  KHRMaterialsUnlit,
} from '../gltf/gltf-transform.js';
import { type Output, type Scene } from './scene.js';

export async function writeGlb({ name, parts, origin, isBaked }: Scene): Promise<Output[]> {
  const document = new Document(),
    buffer = document.createBuffer(),
    scene = document.createScene(name);
  document.getRoot().setDefaultScene(scene);
  const accessor = (
    type: 'VEC3' | 'SCALAR',
    array: Float32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>,
  ): Accessor => document.createAccessor().setType(type).setArray(array).setBuffer(buffer);

  for (const { name: partName, mesh, colors, material } of parts) {
    const primitive = document
      .createPrimitive()
      .setAttribute('POSITION', accessor('VEC3', new Float32Array(mesh.positions)));
    if (mesh.normals.some(Boolean))
      primitive.setAttribute('NORMAL', accessor('VEC3', withoutZeros(mesh.normals)));
    if (colors)
      primitive.setAttribute('COLOR_0', accessor('VEC3', new Float32Array(colors).map(saturate)));
    if (mesh.indices.length > 0)
      primitive.setIndices(accessor('SCALAR', new Uint32Array(mesh.indices)));
    else primitive.setMode(Primitive.Mode.POINTS);
    if (material ?? colors) {
      // Vertex colours take the place of the diffuse colour, where glTF would multiply the two.
      const written = materialOf(document, inFull({ ...material, ...(colors && { diffuse: 1 }) }));
      if (isBaked)
        written.setExtension(
          'KHR_materials_unlit',
          document.createExtension(KHRMaterialsUnlit).createUnlit(),
        );
      primitive.setMaterial(written);
    }
    scene.addChild(
      document
        .createNode(partName)
        .setTranslation(origin as vec3)
        .setMesh(document.createMesh(partName).addPrimitive(primitive)),
    );
  }
  const io = new WebIO()
    .setLogger(new Logger(Logger.Verbosity.SILENT))
    .registerExtensions([KHRMaterialsUnlit]);
  return [{ name: `${name}.glb`, bytes: await io.writeBinary(document) }];
}

/** glTF allows only unit normals. */
function withoutZeros(normals: Float32Array): Float32Array<ArrayBuffer> {
  const copy = new Float32Array(normals);
  for (let i = 0; i < copy.length; i += 3)
    if (!copy[i] && !copy[i + 1] && !copy[i + 2]) copy[i + 2] = 1;
  return copy;
}

function materialOf(
  document: Document,
  { diffuse, specular, emissive, shininess, opacity }: FullMaterial,
): GltfMaterial {
  return document
    .createMaterial()
    .setBaseColorFactor([...(diffuse.map(saturate) as vec3), saturate(opacity)])
    .setEmissiveFactor(emissive.map(saturate) as vec3)
    .setAlphaMode(opacity < 1 ? 'BLEND' : 'OPAQUE')
    .setMetallicFactor(0)
    .setRoughnessFactor(specular.some(Boolean) ? (2 / (shininess + 2)) ** 0.25 : 1)
    .setDoubleSided(true);
}
