import type { Material, Mesh } from '@eyespace/core-as';

/** A file in memory. */
export interface ModelFile {
  /** For messages, as a hint to the format, and for other files to refer to. It may be a path. */
  name: string;
  /** Up to 1 GiB. It is never changed. */
  bytes: Uint8Array | ArrayBuffer;
}

/** What lies beyond an image's edge: the image again, its edge, or its mirror image. */
export type TextureWrap = 'repeat' | 'clamp' | 'mirror';

/** An image on a part. Its colours are sRGB, whatever the part's `colorSpace`. */
export interface ModelTexture {
  /** The image file, as it came. Parts that share an image share this array. */
  bytes: Uint8Array;
  /** Told from the bytes, such as `'image/png'`. */
  mimeType: string;
  /** From the file, so it is any text at all. */
  name?: string;
  /** Along u. Default `'repeat'`. */
  wrapS?: TextureWrap;
  /** Along v. Default `'repeat'`. */
  wrapT?: TextureWrap;
  /** How it is magnified. Default `'linear'`. */
  filter?: 'linear' | 'nearest';
  /** For `texture`: whether the image's alpha multiplies the opacity. Default false. */
  transparent?: boolean;
  /** For `emissiveTexture`: its own coordinates, if they are not the mesh's. */
  uvs?: Float32Array;
}

/** A mesh with one material. */
export interface ModelPart {
  /** From the file, so it is any text at all. */
  name: string;
  /**
   * With no `indices` it is a point cloud, whose normals are zero unless the file has some. With a texture it has
   * `uvs`, as glTF has them: (0, 0) is the image's top left.
   */
  mesh: Mesh;
  /** RGB for each vertex, from 0 to 1. */
  colors?: Float32Array;
  material?: Material;
  /** Of `colors`, and of the material but for its `specular`. Without it, `writeModel` converts nothing. */
  colorSpace?: 'srgb' | 'linear';
  /** For each vertex, from 0 to 1. It multiplies the material's opacity. */
  alphas?: Float32Array;
  /** Where the opacity is below this, nothing is drawn, and the rest is opaque. */
  alphaCutoff?: number;
  /** False if back faces are not to be drawn. Absent where the file does not say. */
  doubleSided?: boolean;
  /** Whether its diffuse colour is shown as it is, with no lighting. */
  unlit?: boolean;
  /** It multiplies the ambient and diffuse light. */
  texture?: ModelTexture;
  /** It multiplies the material's `emissive`. */
  emissiveTexture?: ModelTexture;
  /** MTL's `map_d`, if that is another image. Its alpha multiplies the opacity, or its grey if it has no alpha. */
  alphaTexture?: ModelTexture;
}

/** What {@link readModel} finds. */
export interface Model {
  /** Of the first model among the files. */
  format: 'obj' | 'stl' | 'ply' | 'gltf' | 'patches';
  /** In the file's world space, less `origin`: with joints where their nodes stand, and morphs at their default weights. */
  parts: ModelPart[];
  /** Bicubic control points, 48 numbers a patch, less `origin`. Higher degrees become a part. */
  patches?: Float32Array;
  /** Zero, unless the model lies so far out that floats would spoil it. */
  origin: [x: number, y: number, z: number];
  /** For `createPoser`. Durations are in seconds. */
  animations: { name: string; duration: number }[];
  /** What was left out or had to be assumed. Each starts with a file's name. */
  warnings: string[];
}

/** Options of {@link readModel}. */
export interface ReadOptions {
  /**
   * Where a file has no normals, the steepest bend that is still smooth, in radians. Default 30°.
   * STL keeps its flat facets unless this is given; then it is welded too.
   */
  creaseAngle?: number;
  /** Called now and then with the share of the work that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
  /**
   * Asked for a .mtl, .bin or image file that the model names and that is not among the files. The path
   * comes from the model's own text: check it before you open it.
   */
  findFile?: (path: string) => Promise<ModelFile['bytes'] | undefined>;
}

/** What {@link writeModel} can write. */
export type WriteFormat = 'glb' | 'ply' | 'obj' | 'stl';

/** What {@link writeModel} takes: a {@link Model}, or as much of one as you have. */
export interface ModelInput {
  parts: readonly (Omit<ModelPart, 'name'> & { name?: string })[];
  patches?: Float32Array;
  origin?: ArrayLike<number>;
  /** No format is written with them, so they only bring a warning. */
  animations?: readonly unknown[];
}

/** Options of {@link writeModel}. */
export interface WriteOptions {
  /** The files' name, without an extension. Default `'model'`. */
  name?: string;
  /** How finely `patches` are tessellated. Default 16. */
  segments?: number;
  /** Whether the colours already hold the lighting, so that a GLB is marked as unlit. Default false. */
  baked?: boolean;
  /** Told of each thing that the format cannot hold. */
  onWarning?: (text: string) => void;
}
