import { memoize } from '../../base/util.js';
import { isRange, splitSpec } from '../../base/versions.js';
import type { Project } from '../types.js';
import { catalogEntry } from './catalogs.js';

export interface Wanted {
  /** Null for git, file, URL and tag. */
  range: string | null;
  aliasOf: string | null;
}

const NO_RANGE: Wanted = { range: null, aliasOf: null };

/** The value that `catalog:` or `catalog:name` stands for. */
export function fromCatalog(project: Project, name: string, spec: string): string | null {
  return catalogEntry(project, name, spec)?.value ?? null;
}

function rangeOf(text: string): string | null {
  const range = text.trim();
  if (range === '') return '*';
  // Loose parsing skips what it cannot read, and would find a range inside a URL, a path or `name@^1 || ^2`.
  return !/[:/\\#@]/.test(range) && isRange(range) ? range : null;
}

const withoutProtocol = memoize((spec: string): Wanted => ({ range: rangeOf(spec), aliasOf: null }));

/** `range`, `name` or `name@range`, as they follow a protocol. */
function withAlias(rest: string, readRange: (text: string) => string | null): Wanted {
  const range = readRange(rest);
  if (range !== null || /^[./]/.test(rest)) return { range, aliasOf: null };
  const alias = splitSpec(rest);
  return { range: readRange(alias.range ?? '*'), aliasOf: alias.name };
}

/** The name under which JSR serves a package to npm's clients. */
export function jsrName(name: string): string {
  return `@jsr/${name.slice(1).replace('/', '__')}`;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const NOT_A_REGISTRY = /^(git|https?|ssh|file|link|portal|exec|gist|bitbucket|runtime|tool|[a-z]:)|^[^:]*[^\w:-]/i;

/** pnpm's `prefix:range` and `prefix:name@range`, where the prefix names a registry. */
function fromNamedRegistry(rest: string): Wanted {
  const wanted = withAlias(rest, rangeOf);
  return wanted.aliasOf === null || rest.includes('@', 1) ? wanted : NO_RANGE;
}

/** What a dependency's value asks for, once its protocol is taken off. */
export function parseSpec(project: Project, name: string, spec: string): Wanted {
  const colon = spec.indexOf(':');
  if (colon === -1) return withoutProtocol(spec);
  const rest = spec.slice(colon + 1);
  switch (spec.slice(0, colon)) {
    case 'npm':
      return withAlias(rest, rangeOf);
    case 'workspace': {
      // `workspace:^` says how to publish the range; here it takes whatever version the workspace has.
      const wanted = withAlias(rest, (text) => (text === '^' || text === '~' ? '*' : rangeOf(text)));
      return wanted.range === null || !rest.includes('@')
        ? { range: wanted.aliasOf ? null : wanted.range, aliasOf: null }
        : wanted;
    }
    case 'catalog': {
      const value = fromCatalog(project, name, spec);
      return value === null || value.startsWith('catalog:') ? NO_RANGE : parseSpec(project, name, value);
    }
    case 'jsr': {
      const { range, aliasOf } = withAlias(rest, rangeOf);
      return { range, aliasOf: jsrName(aliasOf ?? name) };
    }
    case 'patch': {
      const patched = splitSpec(decode(rest.split('#')[0]));
      if (patched.range === null || patched.range.startsWith('patch:')) return NO_RANGE;
      const inner = parseSpec(project, patched.name, patched.range);
      return { range: inner.range, aliasOf: inner.aliasOf ?? patched.name };
    }
    default:
      return NOT_A_REGISTRY.test(spec) ? NO_RANGE : fromNamedRegistry(rest);
  }
}
