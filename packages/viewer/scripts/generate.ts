// Writes src/generated/: everything that the viewer would otherwise have to fetch as a file, which no
// two bundlers arrange alike.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const fileOf = (specifier: string): URL => new URL(import.meta.resolve(specifier));

function write(name: string, code: string): void {
  writeFileSync(`src/generated/${name}.ts`, `// Generated. Do not edit.\n${code}\n`);
}

/** The style sheets, to be adopted by a shadow root, so that nothing is added to the page's own. */
function writeStyles(): void {
  const sheets = [
    new URL('lil-gui.css', fileOf('lil-gui')),
    ...['layout', 'frame', 'cards', 'pixel', 'shader', 'files', 'narrow', 'panel', 'figure'].map(
      (name) => `src/ui/styles/${name}.css`,
    ),
  ];
  // A shadow root ignores @font-face, so panel.css draws lil-gui's icons itself.
  const css = sheets
    .map((sheet) => readFileSync(sheet, 'utf8'))
    .join('\n')
    .replace(/@font-face\s*\{[^}]*\}/g, '');
  write('styles', `export const STYLES: string = ${JSON.stringify(css)};`);
}

/** Draco's decoder as one ES module, with its WebAssembly inside, and no need of Node's file system. */
function writeDraco(): void {
  const script = readFileSync(fileOf('draco3dgltf/draco_decoder_gltf_nodejs.js'), 'utf8');
  const wasm = readFileSync(fileOf('draco3dgltf/draco_decoder_gltf.wasm'), 'base64');
  write(
    'draco',
    `// @ts-nocheck
/*! Draco's decoder: copyright The Draco Authors, under the Apache License 2.0. */
export function createDecoderModule(): Promise<unknown> {
  const __dirname = '', __filename = '', process = { argv: [] };
  ${script.replaceAll('require("node:fs")', 'undefined').replace(/typeof exports===[^]*$/, '')}
  const wasmBinary = Uint8Array.from(atob('${wasm}'), (letter) => letter.charCodeAt(0));
  return DracoDecoderModule({ wasmBinary });
}`,
  );
}

/** A module and all that it imports, as text, for a worker to run from a blob. */
function writeSource(name: string, contents: string): void {
  const [{ text }] = buildSync({
    stdin: { contents, resolveDir: 'src' },
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    external: ['node:*'],
    write: false,
  }).outputFiles;
  write(`${name}-source`, `export const SOURCE: string = ${JSON.stringify(text)};`);
}

/** It is given the decoders whose scripts were put before its own. */
function writeWorker(name: string, path: string): void {
  writeSource(
    name,
    `import { serve } from '${path}'; serve(self, self.decoders); postMessage('started')`,
  );
}

function writeDecoder(name: string, path: string): void {
  writeSource(
    name,
    `import * as decoder from '${path}'; (self.decoders ??= {}).${name} = async () => decoder`,
  );
}

mkdirSync('src/generated', { recursive: true });
writeStyles();
writeDraco();
writeDecoder('draco', './generated/draco.js');
writeDecoder('meshopt', 'meshoptimizer/decoder');
writeWorker('reader', './files/reader-worker.js');
writeWorker('tracer', './path-tracer/tracer-worker.js');
