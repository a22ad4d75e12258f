import { closest, distance } from 'fastest-levenshtein';
import { quote } from './errors.js';

/** The sentence that follows a refusal of `wrong`: the nearest right name, or else the names there are. */
export function suggest(wrong: unknown, names: readonly string[]): string {
  if (names.length === 0) return '';
  if (typeof wrong === 'string' && wrong.length <= 100) {
    const fold = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, '');
    const folded = names.map(fold);
    const nearest = closest(fold(wrong), folded);
    // Two edits turn any short name into any other, so at least half of a name has to stay.
    const most = Math.min(Math.max(2, wrong.length / 3), Math.max(wrong.length, nearest.length) / 2);
    if (distance(fold(wrong), nearest) <= most) {
      return ` Did you mean ${quote(names[folded.indexOf(nearest)])}?`;
    }
  }
  return names.length <= 24 ? ` Use one of ${names.map(quote).join(', ')}.` : '';
}
