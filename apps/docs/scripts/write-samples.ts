// Brings the code in every page up to date with the files in samples/.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownFiles, ROOT, withSamples } from './samples.js';

for (const path of markdownFiles().map((file) => join(ROOT, file))) {
  writeFileSync(path, withSamples(readFileSync(path, 'utf8')));
}
