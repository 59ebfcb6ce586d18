// Cuts members out of a JSON object's text, which is much quicker than parsing them. Only what is certainly valid is
// cut, so a broken text stays broken. test/io/json-members.test.js holds it to JSON.parse.

const SPACE = '[ \\t\\r\\n]*';
/** A run of characters that need no escape. */
const PLAIN = '[^"\\\\\\0-\\x1f]*';
const STRING = `"${PLAIN}(?:\\\\["\\\\/bfnrt]${PLAIN})*"`;
const SCALAR = `${STRING}|true|false|null|0|[1-9]\\d*`;

/** A pattern cannot count brackets, so it spells out each level. This many are enough for `exports`. */
const LEVELS = 3;

function valuePattern(levels: number): string {
  if (levels === 0) return `(?:${SCALAR})`;
  const inner = valuePattern(levels - 1);
  // Each item is followed by a comma and another item, or by the closing bracket.
  const object = `\\{${SPACE}(?:${STRING}: ?${inner}(?:,${SPACE}(?=")|${SPACE}(?=\\})))*\\}`;
  const list = `\\[${SPACE}(?:${inner}(?:,${SPACE}(?![\\s\\]])|${SPACE}(?=\\])))*\\]`;
  return `(?:${SCALAR}|${object}|${list})`;
}

/** `kept` are plain words. The cutting stops at the first member that is written in an unusual way, and the rest stays. */
export function memberCutter(kept: string[]): (text: string) => string {
  const name = `(?:${kept.join('|')})"`;
  const keptMember = `${SPACE}"${name}: ?${valuePattern(LEVELS - 1)},`;
  const otherMember = `${SPACE}"(?!${name})${PLAIN}": ?${valuePattern(LEVELS)},(?=${SPACE}")`;
  // Each match starts where the last one ended, so none can start inside a value.
  const pattern = new RegExp(`(^\\{|${keptMember})(?:${otherMember})*`, 'gy');
  return (text) => text.replace(pattern, '$1');
}
