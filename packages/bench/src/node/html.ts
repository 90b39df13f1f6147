import { readFileSync } from 'node:fs';
import type { Report } from '../report/report.js';

/** One file with the data, and the script that draws it. */
export function reportHtml(report: Report, earlier?: Report): string {
  const script = readFileSync(new URL('../../site/saved-report.js', import.meta.url), 'utf8');
  // Neither may end its own element.
  const data = JSON.stringify({ report, earlier }).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Eyespace benchmark</title>
<link rel="icon" href="data:,">
<main><h1>Eyespace benchmark</h1></main>
<script type="application/json" id="data">${data}</script>
<script>${script.replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>
</html>
`;
}
