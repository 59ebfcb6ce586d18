import { distance } from 'fastest-levenshtein';
import { compareText, unique } from './util.js';

/** The few candidates that look like a misspelling of `word`, best first. With `maxEdits`, nothing looser counts. */
export function nearest(word: string, candidates: Iterable<string>, maxEdits?: number): string[] {
  const wanted = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join('');
  const score = (candidate: string): number => {
    const text = candidate.toLowerCase();
    const edits = distance(wanted, text);
    // Swapped letters are one slip of the hand, though two edits.
    if (edits === 2 && letters(text) === letters(wanted)) return 0.9;
    if (edits <= (maxEdits ?? Math.max(1, Math.floor(wanted.length / 3)))) return edits;
    return maxEdits === undefined && wanted.length > 2 && text.includes(wanted) ? 10 : Infinity;
  };
  const scored = unique(candidates)
    .map((name) => ({ name, score: score(name) }))
    .filter((item) => item.score !== Infinity && item.name !== word)
    .sort((a, b) => a.score - b.score || a.name.length - b.name.length || compareText(a.name, b.name));
  return scored
    .filter((item) => item.score === scored[0]?.score)
    .slice(0, 3)
    .map((item) => item.name);
}

/** A sentence to append to an error, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const names = nearest(word, candidates);
  return names.length > 0 ? ` Did you mean ${names.map((name) => `"${name}"`).join(' or ')}?` : '';
}
