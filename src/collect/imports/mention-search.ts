// Whether a file names a package. This searches text, so it also works where no parser does, and errs towards "yes".
import { posix } from 'node:path';
import { parse } from 'jsonc-parser';
import { objectOf } from '../../base/util.js';
import type { MentionRecord } from '../../model/types.js';
import { isToolConfig } from './bundler-aliases.js';

export type FileKind = Exclude<MentionRecord['by'], 'tool'>;

const BINARY_FILE =
  /\.(png|jpe?g|gif|webp|avif|ico|icns|svg|woff2?|[ot]tf|eot|mp[34]|webm|wav|ogg|pdf|zip|t?gz|wasm|node)$/i;
/** These name a package because it is installed, not the other way round. */
const RECORD_FILE =
  /([.-]lock(\.json|\.yaml|b)?|\.(map|snap|log|txt|rst|patch|diff))$|^(npm-shrinkwrap\.json|pnpm-workspace\.yaml|\.?renovate.*|dependabot\.ya?ml|\.?depquery.*|licen[cs]e.*|notice.*|changelog.*)$/i;
const CODE_FILE = /\.([cm]?[jt]s|[jt]sx|vue|svelte|astro|mdx?|svx|marko|riot|coffee|g[jt]s)$/;
const STYLE_FILE = /\.(p?css|s[ac]ss|less|styl)$/;
const NO_USE_FIELD =
  /^((dev|peer|optional)?dependencies(meta)?|name|description|keywords|author|repository|homepage|bugs|overrides|resolutions|pnpm|workspaces|catalogs?)$/i;
const ROLE =
  /^(.*?)[-/](?:plugin|preset|config|theme|loader|reporter|transformer|environment|runner|adapter|addon|resolver|formatter|provider|builder|coverage)(?:-(.+))?$/;

/** Null for a file that cannot make use of a package. */
export function kindOf(file: string): FileKind | null {
  const name = posix.basename(file);
  if (STYLE_FILE.test(name)) return 'style';
  if (CODE_FILE.test(name)) return isToolConfig(file) ? 'config' : 'code';
  if (BINARY_FILE.test(name) || RECORD_FILE.test(name)) return null;
  return name === 'package.json' || /\.(sh|ps1|bat|cmd)$/.test(name) ? 'script' : 'config';
}

/** The part of a file's text that counts. */
export function searchedText(file: string, text: string): string {
  // A README shows imports, but only a page with a script runs them.
  if (file.endsWith('.md')) return text.includes('<script') ? text : '';
  if (posix.basename(file) !== 'package.json') return text;
  const fields = Object.entries(objectOf(parse(text))).filter(([key]) => !NO_USE_FIELD.test(key));
  return JSON.stringify(
    fields.map(([key, value]) => (key === 'scripts' ? Object.values(objectOf(value)) : [key, value])),
  );
}

/** Tools let a config leave out the common part: `eslint-plugin-react` is `react`, and `babel-loader` is `babel`. */
function shortNames(name: string): string[] {
  const [, before, after] = ROLE.exec(name) ?? [];
  return before === undefined ? [] : after ? [after] : [before, posix.basename(before)];
}

/** `acme-lang-` and `@acme/`, for a name that is put together as the program runs. */
function startsOf(name: string): string[] {
  return [...name.matchAll(/[-/]/g)].map(({ index }) => name.slice(0, index + 1));
}

function anyOf(words: string[]): string {
  return `(?:${words.map((word) => word.replace(/[^\w@/-]/g, '\\$&')).join('|') || '(?!)'})`;
}

/** `otherNames` are its commands and the like. In code a name counts only at the start of a string or a path. */
export function mentionTest(name: string, otherNames: string[]): (kind: FileKind, text: string) => boolean {
  const words = `${anyOf([name, ...shortNames(name), ...otherNames])}(?![\\w-])`;
  const built = `["'\`]${anyOf(startsOf(name))}(?:\\$\\{|["']\\s*\\+)`;
  const inCode = new RegExp(`(?:["'\`~!]|node_modules/|\\.bin/|npm:|pkg:|url\\(|npx |exec |@import )${words}|${built}`);
  const anywhere = new RegExp(`(?<![\\w@-])${words}|${built}`);
  return (kind, text) => (kind === 'code' || kind === 'style' ? inCode : anywhere).test(text);
}
