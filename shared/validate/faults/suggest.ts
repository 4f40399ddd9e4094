import { distance } from 'fastest-levenshtein';
import { listed } from '../../model/phrases.js';

/** A search for a near id reads them all, which is too slow to do for each of very many faults. */
export const MOST_SUGGESTIONS = 200;

/** The known word that somebody most likely meant, if any is near enough. */
export function nearestWord(word: string, known: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(word.length / 3));
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const edits = distance(lower, candidate.toLowerCase());
    if (edits <= limit && edits < Math.max(word.length, candidate.length)) [nearest, limit] = [candidate, edits - 1];
  }
  return nearest;
}

/** "Did you mean ...?", or else the choices. */
export function suggest(word: string, known: readonly string[], mostListed = 5): string {
  const nearest = nearestWord(word, known);
  if (nearest !== undefined) return `Did you mean ${JSON.stringify(nearest)}?`;
  return known.length > 0 ? `Use one of ${listed(known, mostListed)}.` : 'Add it to the instance.';
}
