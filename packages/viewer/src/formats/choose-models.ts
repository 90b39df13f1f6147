import { quote } from '../common/words.js';
import { MODEL_EXTENSIONS } from './file-names.js';
import { baseName, type Source } from './source.js';

const rankOf = ({ extension }: Source): number => MODEL_EXTENSIONS.indexOf(extension);

/** A folder such as `glTF-Binary` or `OBJ files` holds one form of a model, and not another model. */
const FORMAT_FOLDER: RegExp = new RegExp(
  `(?<![a-z])(${MODEL_EXTENSIONS.join('|')}|source)s?(?![a-z])`,
);

function identityOf({ name, stem }: Source): string {
  const folders = name.toLowerCase().split(/[/\\]/).slice(0, -1);
  return [...folders.filter((folder) => !FORMAT_FOLDER.test(folder)), stem.toLowerCase()].join('/');
}

/**
 * The files that may be models. A download often holds one model in several formats, so of the bundled files
 * that are one model only the richest is taken; and none that is not named as a model, if another is.
 */
export function chooseModels(sources: readonly Source[]): Source[] {
  const named = sources.filter((source) => source.isBundled && rankOf(source) >= 0);
  if (named.length === 0) return [...sources];
  const richest = new Map<string, Source>();
  for (const source of named.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const chosen = richest.get(identityOf(source));
    if (chosen) source.warn(`${quote(baseName(chosen.name))} was read in its place`);
    else richest.set(identityOf(source), source);
  }
  const chosen = new Set(richest.values());
  return sources.filter((source) => !source.isBundled || chosen.has(source));
}
