// All that is used of glTF-Transform. Its `NodeIO` imports node:fs, which stops esbuild, so for browsers
// package.json maps this file to a bundle that is made without it.

export {
  type Accessor,
  Document,
  Logger,
  type Material,
  type Texture,
  type TextureInfo,
  Primitive,
  type vec3,
  WebIO,
} from '@gltf-transform/core';
export {
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRMaterialsEmissiveStrength,
  KHRMaterialsUnlit,
} from '@gltf-transform/extensions';
