import type { Core } from './api/core.js';
import { createTsBackend } from './backend/ts-backend.js';
import { coreOver } from './facade/core-over.js';

/**
 * A core that runs every batch call in TypeScript.
 *
 * @example const mesh = createCore().sphere({ level: 3 });
 */
export function createCore(): Core {
  return coreOver(createTsBackend());
}
