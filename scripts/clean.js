// Empties a package's output, so that a file whose source is gone is never packed.

import { rmSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
