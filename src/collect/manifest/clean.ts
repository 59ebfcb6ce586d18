// People attach models to tickets, so a manifest goes in without credentials and without paths of this machine.
import { homedir } from 'node:os';
import { isAbsolute } from 'node:path';
import { isObject } from '../../../prepare/util.js';
import type { Manifest } from '../../model/types.js';
import { relativePath } from '../paths.js';

const HIDDEN = '***';
const USER_INFO = /\b([a-z][a-z\d+.-]{0,30}):\/\/([^\s/"'<>]+)@/gi;
const SECRET_PARAMETER =
  /([?&][\w.-]{0,40}(?:token|key|secret|password|pass|pwd|auth|sig|signature|credential)=)[^\s&#"']+/gi;
const SECRET_SETTING = /(_(?:authToken|auth|password)\s*=\s*)(?!\$)[^\s"']+/g;
const SECRET_KEY = /(^|:)_(authToken|auth|password)$|^npmAuth(Token|Ident)$/;
const HOLDS_SPECS = /ependencies$|^(overrides|resolutions|catalogs?)$/;
const LOCAL_SPEC = /^(file:|link:|portal:|git\+file:)(?:\/\/(?=\/))?(.+)$/;

/** A folder such as `/` would match everywhere. */
const SHORTEST_FOLDER = 4;
/** In a manifest's text: old npm's fields, what the patterns above could match, and escapes that could hide it. */
const SIGNS = [
  /"(?:_[^"]*|readme)"\s*:/,
  /:\/\/(?!git@[^/"@]*[/"])[^/"]*@/,
  /[?&](?!sponsor=)[\w.-]+=/,
  /_auth|_password|npmAuth/,
  /"(?:file|link|portal|git\+file):(?!\.)/,
  /":\s*"(?:\/|\w:)/,
  /\\[u/]/,
].map(({ source }) => source);

function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

export function withoutCredentials(text: string): string {
  if (!text.includes('@') && !text.includes('=')) return text;
  return text
    .replace(USER_INFO, (whole, scheme: string, user: string) =>
      // `git@` names an account, not a secret.
      user === 'git' || (scheme.endsWith('ssh') && !/:./.test(user)) ? whole : `${scheme}://${HIDDEN}@`,
    )
    .replace(SECRET_PARAMETER, `$1${HIDDEN}`)
    .replace(SECRET_SETTING, `$1${HIDDEN}`);
}

function replaceFolder(text: string, folder: string, by: string): string {
  if (folder.length < SHORTEST_FOLDER || !text.includes(folder)) return text;
  return text.replace(new RegExp(`(?<![\\w.@-])${escapePattern(folder)}(?![\\w.-])`, 'g'), by);
}

export interface Cleaner {
  text(text: string): string;
  /** A dependency's value, where even a bare path is a path. */
  spec(spec: string): string;
  /** `source` is the manifest's text; with it, most manifests need no closer look. */
  manifest(manifest: Manifest, source?: string): Manifest;
}

export function createCleaner(root: string): Cleaner {
  const home = homedir();
  const folders = [root, home].filter((folder) => folder.length >= SHORTEST_FOLDER);
  const suspect = new RegExp(
    [...SIGNS, ...folders.map((folder) => escapePattern(JSON.stringify(folder).slice(1, -1)))].join('|'),
  );

  function text(value: string): string {
    const local = LOCAL_SPEC.exec(value);
    if (local && isAbsolute(local[2])) return `${local[1]}${relativePath(root, local[2])}`;
    return replaceFolder(replaceFolder(withoutCredentials(value), root, '.'), home, '~');
  }

  function spec(value: string): string {
    return text(isAbsolute(value) ? `file:${value}` : value);
  }

  function deep(value: unknown, key: string, clean: (text: string) => string): unknown {
    if (typeof value === 'string') return SECRET_KEY.test(key) ? HIDDEN : clean(value);
    if (Array.isArray(value)) return value.map((item) => deep(item, key, clean));
    if (!isObject(value)) return value;
    const inner = HOLDS_SPECS.test(key) ? spec : clean;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [text(name), deep(item, name, inner)]));
  }

  function manifest(value: Manifest, source?: string): Manifest {
    if (source !== undefined && !suspect.test(source)) return value;
    for (const [key, item] of Object.entries(value)) {
      if (key[0] === '_' || key === 'readme') delete value[key];
      else if (item === undefined) continue;
      else if (source === undefined || suspect.test(JSON.stringify({ [key]: item })))
        value[key] = deep(item, key, text);
    }
    return value;
  }

  return { text, spec, manifest };
}
