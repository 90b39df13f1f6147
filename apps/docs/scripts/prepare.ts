// Writes what the site is not written by hand: the API reference, a page for each source file that
// the manual links to, and copies of the viewer and the benchmark page.

import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Application, type TypeDocOptions } from 'typedoc';

const PACKAGES: string = resolve('../../packages');

/** As a user imports them. The first has all of math-ts. */
const MODULES: Readonly<Record<string, string>> = {
  'core-as': 'core-as/src/index.ts',
  three: 'core-as/src/three/index.ts',
  viewer: 'viewer/src/index.ts',
  element: 'viewer/src/element.ts',
  formats: 'viewer/src/formats/index.ts',
};

async function writeReference(): Promise<void> {
  const options = {
    name: 'API reference',
    entryPoints: Object.values(MODULES).map((path) => `${PACKAGES}/${path}`),
    tsconfig: 'scripts/reference.tsconfig.json',
    plugin: ['typedoc-plugin-markdown', 'typedoc-vitepress-theme'],
    out: 'reference',
    readme: 'none',
    disableSources: true,
    treatWarningsAsErrors: true,
    logLevel: 'Warn',
    router: 'module',
    useCodeBlocks: true,
    parametersFormat: 'table',
    interfacePropertiesFormat: 'table',
    classPropertiesFormat: 'table',
    typeDeclarationFormat: 'table',
    excludeExternals: true,
    sanitizeComments: true,
  } as TypeDocOptions;
  const typedoc = await Application.bootstrapWithPlugins(options),
    project = await typedoc.convert();
  if (project) typedoc.validate(project);
  if (project) await typedoc.generateOutputs(project);
  if (!project || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings())
    throw new Error('The API reference has the faults above.');
}

/** A link to a file that is gone gets no page, so the build finds it dead. */
function writeSourcePages(): void {
  const pages = ['guide', 'math'].flatMap((folder) =>
    readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, 'utf8')),
  );
  for (const [, path] of pages.join().matchAll(/\]\(\.\.\/\.\.\/\.\.\/packages\/([^)]+)\.ts\)/g)) {
    if (!existsSync(`${PACKAGES}/${path}.ts`)) continue;
    mkdirSync(dirname(`source/${path}`), { recursive: true });
    writeFileSync(
      `source/${path}.md`,
      `---\nsearch: false\naside: false\n---\n\n# ${path}.ts\n\n<<< @/../../packages/${path}.ts\n`,
    );
  }
}

for (const folder of ['public', 'source']) rmSync(folder, { recursive: true, force: true });
for (const name of ['viewer', 'bench'])
  cpSync(`${PACKAGES}/${name}/site`, `public/${name}`, { recursive: true });
writeSourcePages();
await writeReference();
