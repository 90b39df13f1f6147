// What the page and the reading worker say to each other.

import type { Decoders } from '../formats/gltf/decoders.js';
import type { Model, ModelFile } from '../formats/model.js';

/** Files, or the absolute URL of one. */
export type Origin = readonly (File | ModelFile)[] | string;

export type ToReader = { read: Origin; creaseAngle: number } | { decoderSource: string };

export type FromReader =
  | { progress: number }
  | { needs: keyof Decoders }
  | { model: Model }
  | { failure: { reason: string; file?: string; line?: number; byte?: number } };
