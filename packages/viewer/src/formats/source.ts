// What every reader is given, and what it returns.

import type { Binding, Rig } from './animation/rig.js';
import { extensionOf } from './file-names.js';
import { ModelError } from './model-error.js';
import type { Model, ModelPart, ModelTexture } from './model.js';

/** Doubles are kept until the origin is known. */
export type Coordinates = Float32Array | Float64Array;

/** From the file's (u, v) to (a·u + c·v + e, b·u + d·v + f), where (0, 0) is the image's top left. */
export type UvTransform = readonly [
  a: number,
  b: number,
  c: number,
  d: number,
  e: number,
  f: number,
];

export type RawTexture = ModelTexture & { transform: UvTransform };

/** How a part looks, apart from what each vertex has. */
export interface Appearance extends Pick<
  ModelPart,
  'material' | 'alphaCutoff' | 'doubleSided' | 'unlit'
> {
  texture?: RawTexture;
  emissiveTexture?: RawTexture;
  alphaTexture?: RawTexture;
}

export interface RawPart extends Appearance {
  name: string;
  positions: Coordinates;
  /** Every one is a vertex's number. None for a point cloud. */
  indices: Uint32Array;
  /** Of any length. One that is zero or not finite is computed. */
  normals?: Float32Array;
  colors?: Float32Array;
  alphas?: Float32Array;
  /** For each vertex. */
  uvs?: Float32Array;
  /** For each vertex, if the emissive texture has another set. */
  emissiveUvs?: Float32Array;
  /** For each index, in place of `uvs`. */
  cornerUvs?: Float32Array;
  /** The number that each vertex had at first, for a caller that wants to follow them. */
  sources?: Uint32Array;
  /** With one, its vertices are those of the body, and must stay so. */
  binding?: Binding;
  /** Whether triangle t has vertices 3t to 3t + 2, and is meant to be flat. */
  isFaceted?: boolean;
}

export interface RawModel {
  parts: RawPart[];
  patches?: Float64Array;
  rig?: Rig;
  animations?: Model['animations'];
}

/** What the files of one call share. */
export interface Reading {
  warnings: Set<string>;
  onProgress(source: Source, share: number): void;
  /** The file that `from` names by `path`. */
  find(path: string, from: Source): Promise<Source | undefined>;
  /** The same for an image, which has more places to be, and several ways to be spelled. */
  findImage(paths: readonly string[], from: Source): Promise<Source | undefined>;
}

const MAX_WARNINGS: number = 50;

export class Source {
  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly reading: Reading,
    /** Whether it came in a folder or an archive. */
    readonly isBundled: boolean = false,
  ) {}

  /** In lower case, or ''. */
  get extension(): string {
    return extensionOf(this.name);
  }

  /** The name without folders or extension. */
  get stem(): string {
    return baseName(this.name).replace(/\.[^.]*$/, '');
  }

  get view(): DataView {
    return new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  error(reason: string, byte?: number): ModelError {
    return new ModelError(this.name, reason, { byte });
  }

  warn(text: string): void {
    const { warnings } = this.reading;
    warnings.add(
      warnings.size < MAX_WARNINGS || warnings.has(`${this.name}: ${text}`)
        ? `${this.name}: ${text}`
        : `${this.name}: further warnings are not listed`,
    );
  }

  progress(share: number): void {
    this.reading.onProgress(this, share);
  }
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** Without its percent escapes, or as it is if they are not valid ones. */
export function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
