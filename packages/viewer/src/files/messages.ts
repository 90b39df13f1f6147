// What the page and the reading worker say to each other.

import type { Decoders } from '../formats/gltf/decoders.js';
import type { ChosenFile, ShownModel } from '../scene/open-model.js';

export type ToReader =
  | { files: readonly ChosenFile[]; creaseAngle: number; canFetch: boolean }
  | { found: string; content: Blob | undefined };

export type FromReader =
  | { progress: number }
  | { needs: keyof Decoders }
  | { find: string }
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
