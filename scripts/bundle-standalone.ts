// Bundles a built package into dist/standalone/, for a page or a worker that has no bundler or import
// map. The licences of whatever that takes in go beside it.
//
// Usage: tsx bundle-standalone.ts <name>=<module in dist>…

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync, type Metafile } from 'esbuild';

const metafile: Metafile = buildSync({
  entryPoints: Object.fromEntries(process.argv.slice(2).map((entry) => entry.split('='))),
  outdir: 'dist/standalone',
  bundle: true,
  splitting: true,
  minify: true,
  sourcemap: true,
  sourcesContent: false,
  format: 'esm',
  // Not 'browser', whose mapping in package.json points at this very bundle.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2022',
  external: ['node:*'],
  metafile: true,
}).metafile;

const folders: Set<string> = new Set(
  Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  ),
);
const licences: string[] = [...folders].sort().map((folder) => {
  const { name, license }: Record<string, string> = JSON.parse(
    readFileSync(`${folder}/package.json`, 'utf8'),
  );
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
});
if (licences.length > 0) writeFileSync('dist/standalone/licences.txt', licences.join('\n\n'));
