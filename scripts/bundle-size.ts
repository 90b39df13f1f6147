import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

export interface BundleSize {
  minifiedBytes: number;
  gzippedBytes: number;
}

/** A program that imports the built packages by name, bundled and minified as an app would ship it. */
export function bundle(program: string): string {
  return buildSync({
    stdin: { contents: program, resolveDir: fileURLToPath(new URL('..', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  }).outputFiles[0].text;
}

export function sizeOf(code: string): BundleSize {
  return { minifiedBytes: Buffer.byteLength(code), gzippedBytes: gzipSync(code).length };
}

/** The whole of a program that makes a core of one family. */
export function programWith(family: string, from: string = '@eyespace/core-as'): string {
  return `import { createCoreWith, ${family} } from '${from}'; export default createCoreWith([${family}]);`;
}
