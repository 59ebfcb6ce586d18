// The syntax of Yarn 1's lockfile, which looks like YAML and is not.
import { DepqueryError } from '../../base/errors.js';

export interface YarnEntry {
  /** The `name@range` patterns that it answers. */
  patterns: string[];
  fields: Record<string, unknown>;
}

const WORD = /"(?:[^"\\]|\\.)*"|[^\s,"]+/g;

export function parseClassicLockfile(text: string, label: string): YarnEntry[] {
  const entries: YarnEntry[] = [];
  let section: Record<string, unknown> | null = null;
  text.split(/\r\n?|\n/).forEach((rawLine, index) => {
    const line = rawLine.trim();
    if (line === '' || line.startsWith('#')) return;
    const fail = (): never => {
      throw new DepqueryError(
        `${label}:${index + 1}:1: is not a line of a Yarn lockfile. Run yarn install to write it again.`,
      );
    };
    const opens = line.endsWith(':');
    const body = opens ? line.slice(0, -1) : line;
    const words = (body.match(WORD) ?? []).map((word): string => {
      if (word[0] !== '"') return word;
      try {
        return word.includes('\\') ? JSON.parse(word) : word.slice(1, -1);
      } catch {
        return fail();
      }
    });
    const indent = rawLine.length - rawLine.trimStart().length;
    const entry = entries.at(-1);
    if (words.length === 0 || (!opens && words.length < 2)) fail();
    else if (indent === 0 && opens) {
      entries.push({ patterns: words, fields: Object.create(null) });
      section = null;
    } else if (!entry || indent === 0) fail();
    else if (indent > 2 && section) section[words[0]] = words[1];
    else {
      section = opens ? Object.create(null) : null;
      entry.fields[words[0]] = section ?? words[1];
    }
  });
  const cut = entries.find(({ fields }) => typeof fields.version !== 'string');
  if (cut)
    throw new DepqueryError(
      `${label}: the entry for ${cut.patterns[0]} has no version. Run yarn install to write it again.`,
    );
  return entries;
}
