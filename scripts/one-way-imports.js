// A linter rule: within a package, imports run down the layers that layers.json lists. It is plain
// JavaScript because the linter loads it as it is.

import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** @type {string} */
const ROOT = fileURLToPath(new URL('..', import.meta.url));

/**
 * For each folder, the names of its files and folders, from the lowest layer to the highest.
 *
 * @type {[folder: string, layers: string[][]][]}
 */
const FOLDERS = Object.entries(JSON.parse(readFileSync(resolve(ROOT, 'layers.json'), 'utf8')));

/**
 * The name of the file or folder directly in `folder` that holds `path`.
 *
 * @type {(folder: string, path: string) => string | undefined}
 */
function partOf(folder, path) {
  const [first] = relative(resolve(ROOT, folder), path).split(sep);
  return first === '..' ? undefined : first.replace(/(\.d)?\.[jt]s$/, '');
}

/** @type {(layers: string[][], part: string) => number} */
function heightOf(layers, part) {
  return layers.findIndex((layer) => layer.includes(part));
}

/**
 * Whether a file in a package's src/ imports its own package by name, or another by a path.
 *
 * @type {(file: string, specifier: string) => boolean}
 */
function skirtsLayers(file, specifier) {
  const name = partOf('packages', file);
  if (name === undefined || partOf(`packages/${name}`, file) !== 'src') return false;
  return specifier.startsWith('.')
    ? partOf('packages', resolve(dirname(file), specifier)) !== name
    : `${specifier}/`.startsWith(`@eyespace/${name}/`);
}

/**
 * @typedef {{ source?: { value?: unknown } | null }} ImportNode
 * @typedef {{ filename: string, report(fault: { node: object, message: string }): void }} Context
 * @type {(context: Context) => Record<string, (node: ImportNode) => void>}
 */
function create(context) {
  const places = FOLDERS.flatMap(([folder, layers]) => {
    const part = partOf(folder, context.filename);
    return part === undefined ? [] : [{ folder, layers, part, height: heightOf(layers, part) }];
  });

  /** @type {(node: ImportNode) => void} */
  function checkListed(node) {
    for (const { folder, part, height } of places)
      if (height < 0)
        context.report({ node, message: `Give ${folder}/${part} a layer in layers.json.` });
  }

  /** @type {(node: ImportNode) => void} */
  function checkImport(node) {
    const specifier = node.source?.value;
    if (typeof specifier !== 'string') return;
    if (skirtsLayers(context.filename, specifier))
      context.report({
        node,
        message: 'Import another package by its name, and this one by a relative path.',
      });
    if (!specifier.startsWith('.')) return;
    for (const { folder, layers, part, height } of places) {
      const other = partOf(folder, resolve(dirname(context.filename), specifier));
      if (height >= 0 && other !== undefined && other !== part && heightOf(layers, other) >= height)
        context.report({
          node,
          message: `${part} may not import ${other}, which is not beneath it in layers.json.`,
        });
    }
  }

  return {
    Program: checkListed,
    ImportDeclaration: checkImport,
    ImportExpression: checkImport,
    ExportAllDeclaration: checkImport,
    ExportNamedDeclaration: checkImport,
    TSImportType: checkImport,
  };
}

export default { meta: { name: 'eyespace' }, rules: { 'one-way-imports': { create } } };
