// The registries and tokens that Yarn, pnpm and Bun keep outside .npmrc, in npm's own terms.
import { homedir } from 'node:os';
import { DepqueryError, messageOf } from '../../prepare/errors.js';
import { isObject, objectOf } from '../../prepare/util.js';
import { diskFiles, type ProjectFiles } from '../collect/project/files.js';
import { readYamlSettings, type Settings } from '../collect/project/settings.js';
import type { PackageManager } from '../model/types.js';

export interface RegistryEntry {
  manager: PackageManager;
  /** With its `@`; null for the default registry; undefined for credentials alone. */
  scope: string | null | undefined;
  /** Undefined for the default registry, whichever that is. */
  url: string | undefined;
  token?: string;
  /** `user:password`. */
  login?: string;
}

/** `${VAR}`, `${VAR:-default}` and Bun's `$VAR`. An unset variable stays as written, so it fails visibly. */
function expand(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  return value.replace(/\$\{(\w+)(?:(:?)-([^}]*))?\}|\$(\w+)/g, (whole, braced, colon, fallback, bare) => {
    const set = process.env[braced ?? bare];
    return (colon ? set || fallback : (set ?? fallback)) ?? whole;
  });
}

function scopeOf(name: string): string {
  return name.startsWith('@') ? name : `@${name}`;
}

function yarnEntries(settings: Settings): RegistryEntry[] {
  const entry = (
    scope: RegistryEntry['scope'],
    fields: unknown,
    url = objectOf(fields).npmRegistryServer,
  ): RegistryEntry => {
    const { npmAuthToken, npmAuthIdent } = objectOf(fields);
    return { manager: 'yarn', scope, url: expand(url), token: expand(npmAuthToken), login: expand(npmAuthIdent) };
  };
  return [
    entry(null, settings),
    ...Object.entries(objectOf(settings.npmRegistries)).map(([url, fields]) => entry(undefined, fields, url)),
    ...Object.entries(objectOf(settings.npmScopes)).map(([scope, fields]) => entry(scopeOf(scope), fields)),
  ];
}

function classicYarnEntries(text: string): RegistryEntry[] {
  const lines = text.matchAll(/^"?(?:(@[^:\s]+):)?registry"?\s+"?([^"\s]+)/gm);
  return [...lines].map(([, scope, url]) => ({ manager: 'yarn', scope: scope ?? null, url: expand(url) }));
}

function pnpmEntries(settings: Settings): RegistryEntry[] {
  const named = Object.entries(settings).filter(([key]) => /^(@.+:)?registry$/.test(key));
  return [...named, ...Object.entries(objectOf(settings.registries))].map(([key, url]) => ({
    manager: 'pnpm',
    scope: key.startsWith('@') ? key.replace(/:registry$/, '') : null,
    url: expand(url),
  }));
}

async function bunEntries(files: ProjectFiles, file: string): Promise<RegistryEntry[]> {
  const text = files.read(file, 'settings');
  if (text === null) return [];
  const { parse, TomlError } = await import('smol-toml');
  let install: Settings;
  try {
    install = objectOf(parse(text).install);
  } catch (error) {
    // The rest of the parser's message quotes the file, tokens and all.
    const place = error instanceof TomlError ? `:${error.line}:${error.column}` : '';
    throw new DepqueryError(`${files.label(file)}${place}: ${messageOf(error).split('\n')[0]}.`);
  }
  const entry = (scope: string | null, value: unknown): RegistryEntry => {
    const { url, token, username, password } = isObject(value) ? value : ({ url: value } as Settings);
    const login = username === undefined ? undefined : expand(`${username}:${password ?? ''}`);
    return { manager: 'bun', scope, url: expand(url), token: expand(token), login };
  };
  return [
    entry(null, install.registry),
    ...Object.entries(objectOf(install.scopes)).map(([scope, value]) => entry(scopeOf(scope), value)),
  ];
}

/** The user's, then the project's, then the environment's: a later entry wins. */
export async function otherManagersEntries(root: string): Promise<RegistryEntry[]> {
  const entries: RegistryEntry[] = [];
  for (const files of [homedir(), root].map(diskFiles)) {
    entries.push(
      ...classicYarnEntries(files.read('.yarnrc', 'settings') ?? ''),
      ...yarnEntries((await readYamlSettings(files, '.yarnrc.yml')) ?? {}),
      ...pnpmEntries((await readYamlSettings(files, 'pnpm-workspace.yaml')) ?? {}),
      ...(await bunEntries(files, '.bunfig.toml')),
      ...(await bunEntries(files, 'bunfig.toml')),
    );
  }
  const { YARN_NPM_REGISTRY_SERVER, YARN_NPM_AUTH_TOKEN, BUN_CONFIG_REGISTRY } = process.env;
  entries.push({ manager: 'yarn', scope: null, url: YARN_NPM_REGISTRY_SERVER, token: YARN_NPM_AUTH_TOKEN });
  entries.push({ manager: 'bun', scope: null, url: BUN_CONFIG_REGISTRY });
  return entries;
}
