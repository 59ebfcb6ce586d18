import { isObject, stringsOf } from '../../base/util.js';

/** `"node >= 0.8"`, or a bare range, which means Node. */
function splitEngine(text: string): [string, string] {
  const named = /^(?!v\d|x\b)([a-z][a-z-]*)\s*[:@]?\s*(.*)$/i.exec(text.trim());
  return named ? [named[1].toLowerCase(), named[2] || '*'] : ['node', text.trim()];
}

/** Always an object of text. What is no range stays as written, and `engines` lists it as unreadable. */
export function enginesOf(field: unknown): Record<string, string> {
  if (field === undefined) return {};
  if (!isObject(field)) return Object.fromEntries(stringsOf([field].flat()).filter(Boolean).map(splitEngine));
  if (Object.values(field).every((range) => typeof range === 'string')) return field as Record<string, string>;
  const textOf = (range: unknown): string => (typeof range === 'string' ? range : JSON.stringify(range));
  return Object.fromEntries(Object.entries(field).map(([engine, range]) => [engine, textOf(range)]));
}
