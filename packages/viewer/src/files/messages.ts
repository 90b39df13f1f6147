// What the page and the reading worker say to each other.

import type { Decoders } from '../formats/gltf/decoders.js';
import type { Model } from '../formats/model.js';
import type { Origin } from '../scene/open-model.js';

export type ToReader = { read: Origin; creaseAngle: number } | { decoderSource: string };

export type FromReader =
  | { progress: number }
  | { needs: keyof Decoders }
  | { model: Model }
  | { failure: { reason: string; file?: string; line?: number; byte?: number } };
