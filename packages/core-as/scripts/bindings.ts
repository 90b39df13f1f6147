// Writes the wrappers that give a module's exports the signatures of the TypeScript kernels. Each is
// spelled out, because one generic wrapper would cost more than a small batch does.

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/**
 * A property for each method of the family's kernel interface in math-ts, such as
 * `invertMatrices: (m, out, count) => wasm.invertMatrices(at(m), at(out), count)`.
 *
 * @throws `Error` if the module lacks one of them, or takes another number of arguments.
 */
export function bindingsOf(family: string, exports: WebAssembly.Exports): string[] {
  const path = `../math-ts/src/families/${family}/kernels/index.ts`;
  return methodsIn(path).map(({ name, parameters, type }) => {
    const kernel = name.getText();
    const exported = exports[kernel];
    if (typeof exported !== 'function' || exported.length !== parameters.length) {
      throw new Error(
        `assembly/families/${family}/index.ts must export ${kernel} with ${parameters.length} parameters, as ${path} says`,
      );
    }
    const names = parameters.map((parameter) => parameter.name.getText());
    const args = parameters.map(argumentFor);
    const toBoolean = type?.kind === ts.SyntaxKind.BooleanKeyword ? ' !== 0' : '';
    return `${kernel}: (${names.join(', ')}) => wasm.${kernel}(${args.join(', ')})${toBoolean}`;
  });
}

/** The methods of a file's interfaces, and of those that they extend from other files. */
function methodsIn(path: string): ts.MethodSignature[] {
  const text = readFileSync(path, 'utf8'),
    { statements } = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true),
    interfaces = statements.filter(ts.isInterfaceDeclaration);
  const bases = interfaces
    .flatMap(({ heritageClauses }) => heritageClauses?.[0].types ?? [])
    .map((base) => new RegExp(`\\b${base.getText()}\\b.* from '(.*)\\.js'`).exec(text)?.[1]);
  return [
    ...interfaces.flatMap(({ members }) => members.filter(ts.isMethodSignature)),
    ...bases.flatMap((base) => methodsIn(join(dirname(path), `${base}.ts`))),
  ];
}

/** An array is passed as its address. So is an object, such as a tree, which knows its own. */
function argumentFor({ name, type }: ts.ParameterDeclaration): string {
  const typeName = type?.getText() ?? '';
  if (/Array\b/.test(typeName)) return `at(${name.getText()})`;
  return /^(Tree|ListWindow|PackedRig)$/.test(typeName)
    ? `${name.getText()}.address`
    : name.getText();
}
