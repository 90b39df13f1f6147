// Empties a package's output, so that a file whose source is gone is never packed.

import { rmSync } from 'node:fs';

for (const folder of ['dist', 'src/generated']) rmSync(folder, { recursive: true, force: true });
