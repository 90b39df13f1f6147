// All that is used of glTF-Transform. Its `NodeIO` imports node:fs, which stops esbuild, so for browsers
// package.json maps this file to a bundle that is made without it.

export {
  type Accessor,
  Document,
  type JSONDocument,
  Logger,
  type Material,
  type Node,
  Primitive,
  type vec3,
  WebIO,
} from '@gltf-transform/core';
export {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  type InstancedMesh,
  KHRDracoMeshCompression,
  KHRMaterialsUnlit,
} from '@gltf-transform/extensions';
