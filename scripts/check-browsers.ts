// Fails if the code for browsers uses anything that the oldest in package.json's `browserslist` lack. The type
// checker says whose member each name is, and MDN's data says since when. Syntax is held by the compiler's target.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import type { BrowserName, CompatData, Identifier } from '@mdn/browser-compat-data';
import ts from 'typescript';

const data: CompatData = createRequire(import.meta.url)('@mdn/browser-compat-data');
const { browserslist }: { browserslist: string[] } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const SOURCES: string[] = ['math-ts', 'core-as', 'viewer'].map((name) => `packages/${name}/src`);
/** Without these, nothing is lost but polish. */
const OPTIONAL: ReadonlySet<string> = new Set(['scrollbar-width', 'accent-color']);

/** Those of the oldest browsers that lack a feature. */
function lacking(feature: Identifier | undefined): string[] {
  return browserslist.filter((entry) => {
    const [browser, oldest] = entry.replace('ios_saf', 'safari_ios').split(' >= ');
    const statements = [feature?.__compat?.support[browser as BrowserName] ?? []].flat();
    const isThere = ({
      version_added: since,
      flags,
      prefix,
    }: (typeof statements)[number]): boolean =>
      !flags &&
      !prefix &&
      String(since).replace('≤', '').localeCompare(oldest, 'en', { numeric: true }) <= 0;
    return statements.length > 0 && !statements.some(isThere);
  });
}

function featureOf(owner: string, member?: string): Identifier | undefined {
  const name = owner
    .replace(/^Readonly|Constructor$/g, '')
    .replace(/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, 'TypedArray');
  const found = data.api[name] ?? data.javascript.builtins[name];
  return member === undefined ? found : (found?.[member] ?? found?.[`${member}_static`]);
}

function* usesInScripts(
  files: string[],
): Iterable<[place: string, name: string, feature?: Identifier]> {
  const program = ts.createProgram(files, {
      lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
      module: ts.ModuleKind.NodeNext,
      types: [],
    }),
    checker = program.getTypeChecker();
  for (const file of files.flatMap((name) => program.getSourceFile(name) ?? [])) {
    const nodes: ts.Node[] = [file];
    for (const node of nodes) {
      if (!ts.isTypeNode(node)) node.forEachChild((child) => void nodes.push(child));
      const [declaration] =
        (ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.declarations) || [];
      if (!declaration || !program.isSourceFileDefaultLibrary(declaration.getSourceFile()))
        continue;
      const name = node.getText(file),
        { parent } = node;
      // A member may be declared on a mixin, so the type that it is used on is tried too.
      const owners =
        ts.isPropertyAccessExpression(parent) && parent.name === node
          ? [
              parent.expression.getText(file),
              checker.getTypeAtLocation(parent.expression).getNonNullableType().symbol?.name ?? '',
              checker.getTypeAtLocation(declaration.parent).symbol?.name ?? '',
              'Element',
            ]
          : [];
      const feature =
        owners.length > 0
          ? owners.map((owner) => featureOf(owner, name)).find(Boolean)
          : (featureOf(name) ?? featureOf('Window', name));
      yield [
        `${relative('.', file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart(file)).line + 1}`,
        name,
        feature,
      ];
    }
  }
}

function* usesInStyles(
  files: string[],
): Iterable<[place: string, name: string, feature?: Identifier]> {
  const { properties, selectors, 'at-rules': rules } = data.css;
  for (const file of files)
    for (const [, property, rule, selector] of readFileSync(file, 'utf8').matchAll(
      /^\s+([a-z-]+): |@([a-z-]+)|:([a-z-]+)/gm,
    ))
      yield [
        file,
        property ?? rule ?? selector,
        properties[property] ?? rules[rule] ?? selectors[selector],
      ];
}

const roots: string[] = process.argv.length > 2 ? process.argv.slice(2) : SOURCES;
const filesOf = (extension: string): string[] =>
  roots.flatMap((root) => ts.sys.readDirectory(root, [extension], ['generated']));
for (const [place, name, feature] of [
  ...usesInScripts(filesOf('.ts')),
  ...usesInStyles(filesOf('.css')),
]) {
  const without = OPTIONAL.has(name) ? [] : lacking(feature);
  if (without.length === 0) continue;
  console.error(`${place}: ${name} is not in every version of ${without.join(', ')}`);
  process.exitCode = 1;
}
