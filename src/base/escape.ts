// Spells out the characters in a package's text that would control a terminal.

// Control characters, and the marks that reorder or break a line.
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNSAFE = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: the same, without tab and line feed
const UNSAFE_IN_TEXT = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
const NAMED: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

function spellOut(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** For a terminal, on one line. */
export function escapeLine(text: string): string {
  return text.replace(UNSAFE, (character) => NAMED[character] ?? spellOut(character));
}

/** For a terminal, keeping lines and tabs. On JSON text this gives equivalent JSON. */
export function escapeText(text: string): string {
  return text.replace(UNSAFE_IN_TEXT, spellOut);
}
