// Writes every published figure and plot from the JSON files in apps/docs/benchmark-results/.

import { writeFileSync } from 'node:fs';
import { publishedFiles } from './published-files.js';
import { ROOT, storedResults } from './stored-results.js';

for (const [path, text] of Object.entries(publishedFiles(storedResults())))
  writeFileSync(new URL(path, ROOT), text);
