// Text from packages stays text, whatever it is written into.
import { escapeLine } from '../../base/escape.js';

export { escapeLine, escapeText } from '../../base/escape.js';

/** `escapeLine` for every string and key in a JSON value. */
export function escapeDeep<Value>(value: Value): Value {
  if (typeof value === 'string') return escapeLine(value) as Value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(escapeDeep) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [escapeLine(key), escapeDeep(item)])) as Value;
}

export function escapeMarkdown(text: string): string {
  return escapeLine(text)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replace(/[\\`*[\]|~$]|(?<![a-z\d])_|_(?![a-z\d])|(?<=\{)\{/gi, '\\$&');
}
