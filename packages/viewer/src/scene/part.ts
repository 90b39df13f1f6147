import type { Material, Mesh } from '@eyespace/core-as';
import type { Maps, Texture } from '../common/texture.js';
import { reverseWinding } from '../common/winding.js';
import type { Binding } from '../formats/animation/rig.js';
import type { ModelPart, ModelTexture } from '../formats/model.js';
import type { ViewerState } from '../state/state.js';

/** Decoded, and with its file, for saving. With no bitmap, the GPU is given the texels. */
export type PartTexture = ModelTexture & Texture & { bitmap?: ImageBitmap };

/** One draw call's worth of the scene, in object space. */
export interface Part extends Pick<ModelPart, 'alphas' | 'alphaCutoff' | 'doubleSided' | 'unlit'> {
  mesh: Mesh;
  /** How much of the mesh's arrays is in use. With no indices it is a point cloud. */
  vertexCount: number;
  indexCount: number;
  /** Rises whenever the arrays are rewritten. */
  version: number;
  /** RGB for each vertex, in place of the material's ambient and diffuse. */
  colors?: Float32Array;
  /** In place of the state's material. */
  material?: Material;
  maps?: Maps<PartTexture>;
  /** If an animation moves it. */
  binding?: Binding;
  /** Copies to draw, each with its own matrices to eye space. */
  instances?: {
    count: number;
    modelViews: Float32Array;
    normalMatrices: Float32Array;
    version: number;
  };
}

export function partOf(mesh: Mesh): Part {
  return {
    mesh,
    vertexCount: mesh.positions.length / 3,
    indexCount: mesh.indices.length,
    version: 0,
  };
}

export function isCloud({ mesh }: Part): boolean {
  return mesh.indices.length === 0;
}

/** Whether its back faces are left out. A material for them is a wish to see them, even on a single-sided part. */
export function isCulled({ doubleSided }: Part, { backFaces }: ViewerState): boolean {
  return backFaces === 'culled' || (doubleSided === false && backFaces !== 'back-material');
}

/** The used start of an array, which is the array itself if all of it is. */
export function head<T extends Float32Array | Uint32Array | Uint8Array>(
  array: T,
  length: number,
): T {
  return array.length === length ? array : (array.subarray(0, length) as T);
}

/** Turns a mesh inside out, in place. */
export function flip({ normals, indices }: Mesh): void {
  for (let i = 0; i < normals.length; i++) normals[i] = -normals[i];
  reverseWinding(indices);
}
