import { quote } from '../common/words.js';
import { MODEL_EXTENSIONS } from './file-names.js';
import type { Source } from './source.js';

const rankOf = ({ extension }: Source): number => MODEL_EXTENSIONS.indexOf(extension);

/**
 * The files that may be models. A download often holds one model in several formats, so of the bundled files
 * that share a name only the richest is taken; and none that is not named as a model, if another is.
 */
export function chooseModels(sources: readonly Source[]): Source[] {
  const named = sources.filter((source) => source.isBundled && rankOf(source) >= 0);
  if (named.length === 0) return [...sources];
  const richest = new Map<string, number>();
  for (const source of named) {
    const key = source.stem.toLowerCase();
    richest.set(key, Math.min(richest.get(key) ?? Infinity, rankOf(source)));
  }
  return sources.filter((source) => {
    const rank = rankOf(source),
      best = richest.get(source.stem.toLowerCase()) ?? rank;
    if (!source.isBundled || rank < 0) return !source.isBundled;
    if (rank > best)
      source.warn(`${quote(`${source.stem}.${MODEL_EXTENSIONS[best]}`)} was read in its place`);
    return rank === best;
  });
}
