// Joins the viewer's style sheets, and lil-gui's, into one module. They are adopted by a shadow
// root, so a user needs no CSS loader, and nothing is added to the page's own styles.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const SHEETS: readonly URL[] = [
  new URL('lil-gui.css', import.meta.resolve('lil-gui')),
  new URL('../src/ui/layout.css', import.meta.url),
  new URL('../src/ui/panel.css', import.meta.url),
];

// A shadow root ignores @font-face, so panel.css draws lil-gui's icons itself.
const css: string = SHEETS.map((sheet) => readFileSync(sheet, 'utf8'))
  .join('\n')
  .replace(/@font-face\s*\{[^}]*\}/g, '');
mkdirSync('src/generated', { recursive: true });
writeFileSync(
  'src/generated/styles.ts',
  `// Generated. Do not edit.\nexport const STYLES: string = ${JSON.stringify(css)};\n`,
);
