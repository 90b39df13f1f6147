// What the page and the reading worker say to each other.

import type { Decoders } from '../formats/gltf/decoders.js';
import type { Origin, ShownModel } from '../scene/open-model.js';

export type ToReader = { read: Origin; creaseAngle: number } | { decoderSource: string };

export type FromReader =
  | { progress: number }
  | { needs: keyof Decoders }
  | { model: ShownModel }
  | {
      failure: {
        reason: string;
        file?: string;
        line?: number;
        byte?: number;
        missingFile?: string;
      };
    };
