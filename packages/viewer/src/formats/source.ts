// What every reader is given, and what it returns.

import type { Material } from '@eyespace/core-as';
import { ModelError } from './model-error.js';

/** Doubles are kept until the origin is known. */
export type Coordinates = Float32Array | Float64Array;

export interface RawPart {
  name: string;
  positions: Coordinates;
  /** Every one is a vertex's number. None for a point cloud. */
  indices: Uint32Array;
  /** Of any length. One that is zero or not finite is computed. */
  normals?: Float32Array;
  colors?: Float32Array;
  material?: Material;
  /** Whether triangle t has vertices 3t to 3t + 2, and is meant to be flat. */
  isFaceted?: boolean;
}

export interface RawModel {
  parts: RawPart[];
  patches?: Float64Array;
}

/** What the files of one call share. */
export interface Reading {
  warnings: Set<string>;
  onProgress(source: Source, share: number): void;
  /** The file that `from` names by `path`. */
  find(path: string, from: Source): Promise<Source | undefined>;
}

const MAX_WARNINGS: number = 50;

export const TEXTURES_LEFT_OUT: string =
  'textures were left out, since Eyespace does not draw them';

export class Source {
  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    readonly reading: Reading,
  ) {}

  /** In lower case, or ''. */
  get extension(): string {
    return /\.([^./\\]*)$/.exec(this.name)?.[1].toLowerCase() ?? '';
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
