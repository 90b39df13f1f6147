// Writes the wrappers that give a module's exports the signatures of the TypeScript kernels. Each is
// spelled out, because one generic wrapper would cost more than a small batch does.

import { readFileSync } from 'node:fs';
import ts from 'typescript';

/**
 * A property for each method of the family's kernel interface in math-ts, such as
 * `invertMatrices: (m, out, count) => wasm.invertMatrices(at(m), at(out), count)`.
 *
 * @throws `Error` if the module lacks one of them, or takes another number of arguments.
 */
export function bindingsOf(family: string, exports: WebAssembly.Exports): string[] {
  const path = `../math-ts/src/families/${family}/kernels/index.ts`;
  const source = ts.createSourceFile(
    path,
    readFileSync(path, 'utf8'),
    ts.ScriptTarget.Latest,
    true,
  );
  const methods = source.statements
    .filter(ts.isInterfaceDeclaration)
    .flatMap(({ members }) => members.filter(ts.isMethodSignature));

  return methods.map(({ name, parameters, type }) => {
    const kernel = name.getText();
    const exported = exports[kernel];
    if (typeof exported !== 'function' || exported.length !== parameters.length) {
      throw new Error(
        `assembly/families/${family}/index.ts must export ${kernel} with ${parameters.length} parameters, as ${path} says`,
      );
    }
    const names = parameters.map((parameter) => parameter.name.getText());
    const args = names.map((each, i) => (isArray(parameters[i]) ? `at(${each})` : each));
    const toBoolean = type?.kind === ts.SyntaxKind.BooleanKeyword ? ' !== 0' : '';
    return `${kernel}: (${names.join(', ')}) => wasm.${kernel}(${args.join(', ')})${toBoolean}`;
  });
}

function isArray({ type }: ts.ParameterDeclaration): boolean {
  return /Array\b/.test(type?.getText() ?? '');
}
