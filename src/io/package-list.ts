// A list of packages as incident reports publish them: `name@version` lines, or CSV. A line that is not
// understood in full is reported, because a misread one would look like a package that the project does not have.

import validRange from 'semver/ranges/valid.js';
import { intervalsOf } from '../base/intervals.js';
import { unique } from '../base/util.js';

export interface PackageList {
  /** `name` or `name@range`. */
  specs: string[];
  unreadable: { line: number; text: string }[];
}

interface Row {
  line: number;
  text: string;
  cells: string[];
}

/** Where a header says that the parts of a package are. */
interface Columns {
  count: number;
  name: number;
  scope: number;
  versions: number[];
}

const NAME_TITLE =
  /^((npm|affected|compromised|malicious) )?((package|module|library|component)s?( ?names?)?|names?|purl)$/;
const SCOPE_TITLE = /^(scope|namespace)$/;
const VERSION_TITLE = /^(?!.*(fix|patch|safe|unaffected|clean|latest)).*(version|range)/;

/** A name, and after a sign or a space whatever says its versions. */
const ENTRY = /^((?:@[\w.~*?-]+\/)?[\w.~*?-]+)(?:(?:\s*(?:@|:|==)|\s)\s*(.+))?$/s;
const EXACT = /^\d+\.\d+\.\d+(-[\w.-]+)?(\+[\w.-]+)?$/;
/** As a name, `1.2.3` or `chalk-5.6.1.tgz` would match nothing. */
const ENDS_IN_VERSION = /(^|-)v?\d+\.\d+\.\d+/;

const COMMENT = /^\s*(#|\/\/|sep=.\s*$)/;

/** The rows that hold anything. A quoted cell may span lines. */
function rowsOf(text: string, delimiters: string): Row[] {
  const comment = '[ \\t]+(?:#|//)[^\\n]*';
  const end = `(?:${comment})?([${delimiters}]|\\n|$)`;
  const cell = new RegExp(` *"((?:[^"]|"")*)" *?${end}|([^${delimiters}\\n]*?)${end}`, 'y');
  const rows: Row[] = [];
  for (let at = 0, line = 1; at < text.length; ) {
    const lineEnd = text.indexOf('\n', at);
    const first = text.slice(at, lineEnd === -1 ? undefined : lineEnd);
    const cells: string[] = [];
    cell.lastIndex = at;
    for (let more = !COMMENT.test(first); more; ) {
      const [, quoted, afterQuoted, plain, afterPlain] = cell.exec(text) as RegExpExecArray;
      cells.push((quoted?.replaceAll('""', '"') ?? plain).trim());
      more = !['', '\n'].includes(afterQuoted ?? afterPlain);
    }
    if (cells.some(Boolean) && !COMMENT.test(cells[0])) rows.push({ line, text: first.trim(), cells });
    const next = cells.length > 0 ? cell.lastIndex : at + first.length + 1;
    line += text.slice(at, next).split('\n').length - 1;
    at = next;
  }
  return rows;
}

/** The alternatives in `1.0.1, 1.0.2`, `= 1.0.1 || = 1.0.2` or `>=1.0.0, <1.0.3`. Null if one is no version or range. */
function rangesOf(text: string): string[] | null {
  const parts = text
    .replace(/^\((.*)\)$|^\[(.*)\]$/s, '$1$2')
    .replace(/(>=? *[\w.+-]+) *, *</g, '$1 <')
    .split(/\|\|?|[,;\n]|\s(?:and|or)\s(?!\s*<)/)
    .map((part) => part.trim().replace(/^["']|["']$/g, ''))
    .filter(Boolean);
  const ranges = parts.flatMap((part) => {
    // To semver, `1.0.1 1.0.2` is both at once, which nothing is.
    const words = part.split(/(?<!=)\s+/).map((word) => word.replace(/^(@|=+\s*)?v?/, ''));
    return words.every((word) => EXACT.test(word)) ? words : [/^(all|any)( versions?)?$/i.test(part) ? '*' : part];
  });
  const isSound = (range: string): boolean =>
    validRange(range) !== null && (/\d-\w/.test(range) || (intervalsOf(range) ?? []).length > 0);
  return ranges.length > 0 && ranges.every(isSound) ? ranges : null;
}

function withoutPurl(text: string): string {
  if (!text.startsWith('pkg:npm/')) return text;
  return text.slice('pkg:npm/'.length).replace(/%40/g, '@').replace(/%2f/gi, '/').replace(/%2b/gi, '+');
}

/** `versions` are the cells that go with the entry. Without any version, every version is meant. */
function specsOf(entry: string, versions: string[]): string[] | null {
  const [, name, written] = ENTRY.exec(withoutPurl(entry.replace(/^[-*] +/, ''))) ?? [];
  if (name === undefined || ENDS_IN_VERSION.test(name) || !/\w/.test(name)) return null;
  const all = [written, ...versions].filter(Boolean).join(',');
  return all === '' ? [name] : (rangesOf(all)?.map((range) => `${name}@${range}`) ?? null);
}

function columnsOf({ cells }: Row): Columns | null {
  const titles = cells.map((title) => title.toLowerCase().replace(/[\s_-]+/g, ' '));
  const name = titles.findIndex((title) => NAME_TITLE.test(title));
  const versions = [...titles.keys()].filter((at) => VERSION_TITLE.test(titles[at]));
  // "module" and "name" are packages too.
  if (name === -1 || titles.some((title) => /@|\d\.\d/.test(title))) return null;
  if (titles.filter(Boolean).length === 1 && !/package|purl/.test(titles[name])) return null;
  return { count: titles.length, name, versions, scope: titles.findIndex((title) => SCOPE_TITLE.test(title)) };
}

function readUnderHeader({ cells }: Row, { count, name, scope, versions }: Columns): string[] | null {
  // Several versions without quotes around them spill into more cells, and shift any that follow.
  const spilt = cells.slice(count).filter(Boolean);
  if (spilt.length > 0 && !versions.includes(count - 1)) return null;
  const entry = cells[name] ?? '';
  const scoped = cells[scope] && entry[0] !== '@' ? `@${cells[scope].replace(/^@|\/$/g, '')}/${entry}` : entry;
  return specsOf(scoped, [...versions.map((at) => cells[at] ?? ''), ...spilt]);
}

function readPlain({ cells }: Row): string[] | null {
  const [first, ...rest] = cells.filter(Boolean);
  const whole = specsOf(first, rest);
  if (whole) return whole;
  // `a@1.0.0, b@2.0.0`
  const each = [first, ...rest].map((cell) => (/.@/.test(cell) ? specsOf(cell, []) : null));
  if (each.every((specs) => specs !== null)) return each.flat();
  // `name,1.0.0,a note`. A note with a version in it may be one more package.
  const notesAt = rest.findIndex((cell) => rangesOf(cell) === null);
  const hasNotes = notesAt > 0 && !rest.slice(notesAt).some((cell) => /\d\.\d|.@/.test(cell));
  return hasNotes ? specsOf(first, rest.slice(0, notesAt)) : null;
}

export function parsePackageList(written: string): PackageList {
  const text = written.replace(/\r\n?/g, '\n');
  const loose = rowsOf(text, ',;\\t');
  const header = loose.find(columnsOf);
  // Under a header, only its own delimiter counts: a note may hold the others.
  const delimiter = header && /[,;\t]/.exec(header.text)?.[0];
  const list: PackageList = { specs: [], unreadable: [] };
  let columns: Columns | null = null;
  for (const row of delimiter ? rowsOf(text, delimiter) : loose) {
    const titles: Columns | null = columns === null || row.text === header?.text ? columnsOf(row) : null;
    if (titles) {
      columns = titles;
      continue;
    }
    const specs = columns && delimiter ? readUnderHeader(row, columns) : readPlain(row);
    if (specs) list.specs.push(...specs);
    else list.unreadable.push({ line: row.line, text: row.text });
  }
  return { ...list, specs: unique(list.specs) };
}
