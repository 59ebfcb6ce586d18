// From a query that does not parse to jora, for what people bring from JavaScript, jq and SQL.

import { fromSelector, fromSql, likeAsGlob } from './other-languages.js';

export interface Respelled {
  text: string;
  /** A sentence for each kind of change. */
  hints: string[];
}

type Rule = [hint: string, rewrite: (code: string) => string];

/** Texts, templates, comments and regular expressions. A slash after a value divides. */
const VERBATIM =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|\/\/.*|\/\*[\s\S]*?\*\/|(?<=(?:^|[(,=~>[!&|]|\b(?:and|or|not))\s*)\/(?:\\.|[^/\n\\])+\/[gimsu]*/g;

/** While the rules run, each verbatim part is one character from Unicode's private area. */
const FIRST_MASK = 0xe000;
const MASK = /[\ue000-\uf8ff]/g;

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Where the expression that starts at `from` ends: at one of `stops`, or at a bracket that it did not open. */
function endOf(code: string, from: number, stops = ''): number {
  let depth = 0;
  for (let at = from; at < code.length; at++) {
    if ('([{'.includes(code[at])) depth++;
    else if (')]}'.includes(code[at]) ? depth-- === 0 : depth === 0 && stops.includes(code[at])) return at;
  }
  return code.length;
}

/** Rewrites each match together with the expression after it, last match first, so that inner ones are done before. */
function withRest(
  code: string,
  start: RegExp,
  stops: string,
  rewrite: (rest: string, match: RegExpMatchArray) => string,
): string {
  return [...code.matchAll(start)].reduceRight((result, match) => {
    const from = match.index + match[0].length;
    const end = endOf(result, from, stops);
    return result.slice(0, match.index) + rewrite(result.slice(from, end), match) + result.slice(end);
  }, code);
}

function withoutParameter(body: string, name: string): string {
  const uses = new RegExp(`(?<![\\w.$])${name}\\b(?!\\s*:)(\\??\\.(?=\\w))?`, 'g');
  // An inner function has a `$` of its own.
  const inner = body.indexOf('=>');
  const isCaptured = inner !== -1 && body.slice(inner, endOf(body, inner)).search(uses) !== -1;
  if (isCaptured) return `$${name} => ${body.replace(uses, (_, dot) => `$${name}${dot ? '.' : ''}`)}`;
  return `=>${body.replace(uses, (_, dot) => (dot ? '' : '$'))}`;
}

function arrows(code: string): string {
  const ordered = code
    .replace(
      /\(\s*(\w+)\s*,\s*(\w+)\s*\)\s*=>\s*(\w+)\.([\w.]+?)(?:\s*-\s*\w+\.\4(?![\w.])|\.localeCompare\(\w+\.\4\))/g,
      (_, a, _b, first, path) => `${path} ${first === a ? 'asc' : 'desc'}`,
    )
    .replace(
      /reduce\(\s*\(\s*(\w+)\s*,\s*(\w+)\s*\)\s*=>\s*\1\s*\+\s*([\w.]+)\s*(?:,\s*0\s*)?\)/g,
      (_, _sum, item, added) => (added === item ? 'sum()' : `sum(${item} => ${added})`),
    )
    .replace(/\(\s*\{[\w\s,]*\}\s*\)\s*=>\s*/g, '=>');
  return withRest(ordered, /(?:(?<![\w$])\(\s*([a-z_]\w*)\s*\)|(?<![\w$])([a-z_]\w*))\s*=>\s*/gi, ',', (body, match) =>
    withoutParameter(body, match[1] ?? match[2]),
  );
}

function closed(code: string): string {
  const open: string[] = [];
  for (const character of code) {
    if (character in CLOSERS) open.unshift(CLOSERS[character]);
    else if (character === open[0]) open.shift();
  }
  return open.length > 0 ? code.trimEnd() + open.join('') : code;
}

const swap =
  (pattern: RegExp, replacement: string) =>
  (code: string): string =>
    code.replace(pattern, replacement);

// biome-ignore format: a table reads best with one row a line
const rules = (): Rule[] => [
  ['A function is "=>dev", where "dev" is a field of the item.', arrows],
  ['Write "!=" for "not equal".', swap(/!==|<>/g, '!=')],
  ['Write "=" to compare.', swap(/={2,3}/g, '=')],
  ['Write "~=" to match a regular expression.', swap(/=~/g, '~=')],
  ['Write "and" for "&&".', swap(/\s*&&?\s*/g, ' and ')],
  ['Write "or" for "||".', swap(/\s*\|\|\s*/g, ' or ')],
  ['Write "not" for "!".', (code) => code.replace(/!!/g, '').replace(/!(?!=)\s*/g, 'not ')],
  ['Write "not" before the value.', swap(/([\w.]+)\s*\|\s*not\b(?=\s*(?:[)\]]|$))/g, 'not $1')],
  ['Keywords are in small letters.', (code) => code.replace(/(?<![.\w$])(AND|OR|NOT|IN|ASC|DESC)\b/g, (word) => word.toLowerCase())],
  ['No comma comes before "asc" or "desc".', swap(/\s*,\s*(asc|desc)\b/g, ' $1')],
  ['A plain dot is safe on an absent value.', swap(/\?\.(?=[a-z_])/gi, '.')],
  ['An object for each item is ".({ name })".', (code) => withRest(code, /\.\{/g, '', (rest) => `.({${rest}}\0`).replaceAll('\0}', ')')],
  ['Several fields of each item are ".({ name, version })".', swap(/\.[([]\s*(\w+(?:\s*,\s*\w+)+)\s*[)\]]/g, '.({ $1 })')],
  ['A slice has no dot before it.', swap(/\.(\[\s*-?\d*\s*:\s*-?\d*\s*\])/g, '$1')],
  ['A filter is ".[test]".', (code) => withRest(code.replace(/\.?\[\?\s*/g, '.[').replace(/(?<=[[(\s])@\./g, (found) => (code.includes('[?') ? '' : found)), /\s+where\s+/gi, '|', (rest) => `.[${rest.trimEnd()}]`)],
  ['A field works on a whole list as it is.', swap(/\[\*\]|\.\*/g, '')],
  ['An amount of bytes is "10 MB".toBytes().', swap(/(?<![\w.])(\d+(?:\.\d+)?) ?([kmgt]i?b)\b/gi, '"$1 $2".toBytes()')],
  ['A version is a text, so it needs quotes.', swap(/(?<![\w."])([\^~]?\d+\.\d+\.\d+(?:-[\w.]+)?|\^\d[\d.]*)/g, '"$1"')],
  ['A name is a text, so it needs quotes.', swap(/(?<=[=(]\s*)(@[\w.-]+\/[\w.*-]*)/g, '"$1"')],
  ['That test is a method, as in name.includes("lint").', swap(/\s+(contains|includes|startsWith|endsWith)\s+([\ue000-\uf8ff])/gi, '.$1($2)')],
  ['A list is in square brackets.', (code) => withRest(code, /\bin\s*\((?=[^()]*,)/g, '', (rest) => `in [${rest}]\0`).replaceAll('\0)', '')],
  ['A list made with ".field" holds each value once already.', (code) => withRest(code, /\[\s*\.\.\.new Set\(|Array\.from\(new Set\(/g, '', (rest) => `${rest}\0`).replace(/\0\)\s*[\])]/g, '')],
  ['A query ends without a semicolon.', swap(/;\s*$/, '')],
  
];

/** Changes the code of a query, and leaves its texts, templates, comments and regular expressions as they are. */
function inCode(text: string, change: (code: string) => string): string {
  const parts: string[] = [];
  const hide = (part: string): string => String.fromCharCode(FIRST_MASK + parts.push(part) - 1);
  // What stands in a template's `${ }` is code again.
  const hideAll = (code: string): string =>
    code.replace(new RegExp(`${VERBATIM.source}|${MASK.source}`, 'g'), (part) =>
      part[0] === '`'
        ? part
            .split(/(?<=\$\{)([^{}`]*)(?=\})/)
            .map((piece, at) => (at % 2 ? hideAll(piece) : hide(piece)))
            .join('')
        : hide(part),
    );
  return change(hideAll(text)).replace(MASK, (mask) => parts[mask.charCodeAt(0) - FIRST_MASK] ?? mask);
}

/** The query with each bracket closed that is still open at its end. */
export function withBracketsClosed(text: string): string {
  return inCode(text, closed);
}

export function respell(written: string): Respelled {
  const selected = fromSelector(written);
  if (selected)
    return {
      text: selected,
      hints: ['This is a selector of "npm query". In jora, a query starts from "packages" or find().'],
    };
  const straight = written.replace(/[“”]/g, '"').replace(/[‘’]/g, "'");
  const fromTable = fromSql(straight);
  const withGlobs = likeAsGlob(fromTable ?? straight);
  const hints = [
    ...(straight === written ? [] : ['Quotes must be straight.']),
    ...(fromTable ? ['A query is a path from "packages", with a step for each clause.'] : []),
  ];
  if (withGlobs !== (fromTable ?? straight)) hints.push('nameMatches() tests a text against a glob.');
  const text = rules().reduce((before, [hint, rewrite]) => {
    const after = inCode(before, rewrite);
    if (after !== before) hints.push(hint);
    return after;
  }, withGlobs);
  return { text: withBracketsClosed(text), hints };
}
