// The pages show code that the tests run. A comment before a fenced block names its file:
// <!-- sample: rays.ts -->, or <!-- sample: rays.ts#shadows --> for a `#region` of it.

import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url));

const SAMPLE_BLOCK: RegExp = /<!-- sample: (\S+) -->(?:\n\n```\w+\n[^]*?```)?/g;

/** The READMEs and the pages of the manual, from the repository's root. */
export function markdownFiles(): string[] {
  const namesIn = (folder: string): string[] =>
    readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);
  return [
    'README.md',
    ...namesIn('packages').map((folder) => `${folder}/README.md`),
    'apps/docs/index.md',
    ...['apps/docs/guide', 'apps/docs/math'].flatMap(namesIn),
  ].filter((path) => path.endsWith('.md'));
}

/** The page, with each sample's present code after its comment. */
export function withSamples(page: string): string {
  return page.replace(SAMPLE_BLOCK, (_, name: string) => {
    const [file, region] = name.split('#');
    const language = extname(file).slice(1);
    return `<!-- sample: ${name} -->\n\n\`\`\`${language}\n${codeOf(file, region)}\`\`\``;
  });
}

function codeOf(file: string, region?: string): string {
  const code = readFileSync(join(ROOT, 'apps/docs/samples', file), 'utf8');
  if (!region) return code.replace(/^\/\/ #(end)?region .*\n/gm, '');
  const part = new RegExp(`// #region ${region}\n([^]*?)// #endregion ${region}\n`).exec(code);
  if (!part) throw new Error(`samples/${file} has no region named ${region}`);
  return part[1];
}
