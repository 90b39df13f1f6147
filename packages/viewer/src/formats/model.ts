import type { Material, Mesh } from '@eyespace/core-as';

/** A file in memory. */
export interface ModelFile {
  /** For messages, as a hint to the format, and for other files to refer to. It may be a path. */
  name: string;
  /** Up to 1 GiB. It is never changed. */
  bytes: Uint8Array | ArrayBuffer;
}

/** A mesh with one material. */
export interface ModelPart {
  /** From the file, so it is any text at all. */
  name: string;
  /** With no `indices` it is a point cloud, whose normals are zero unless the file has some. */
  mesh: Mesh;
  /** RGB for each vertex, from 0 to 1. */
  colors?: Float32Array;
  material?: Material;
}

/** What {@link readModel} finds. */
export interface Model {
  /** Of the first model among the files. glTF's colours are linear; the others' are as displayed. */
  format: 'obj' | 'stl' | 'ply' | 'gltf' | 'patches';
  /** In the file's world space, less `origin`. */
  parts: ModelPart[];
  /** Bicubic control points, 48 numbers a patch, less `origin`. Higher degrees become a part. */
  patches?: Float32Array;
  /** Zero, unless the model lies so far out that floats would spoil it. */
  origin: [x: number, y: number, z: number];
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
   * Asked for a .mtl or .bin file that the model names and that is not among the files. The path is
   * the model's own text: check it before you open it.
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
}

/** Options of {@link writeModel}. */
export interface WriteOptions {
  /** The files' name, without an extension. Default `'model'`. */
  name?: string;
  /** How finely `patches` are tessellated. Default 16. */
  segments?: number;
  /** Whether the colours already hold the lighting, so that a GLB is marked as unlit. Default false. */
  baked?: boolean;
}
