import { DepqueryError, messageOf } from '../../base/errors.js';
import { isObject, objectOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import type { Fields } from '../../io/settings-files.js';
import type { Network, RegistryEntry } from '../network.js';
import { expand, scopeOf } from '../network.js';

async function bunEntries(files: ProjectFiles, file: string): Promise<RegistryEntry[]> {
  const text = files.read(file, 'settings');
  if (text === null) return [];
  const { parse, TomlError } = await import('smol-toml');
  let install: Fields;
  try {
    install = objectOf(parse(text).install);
  } catch (error) {
    // The rest of the parser's message quotes the file, tokens and all.
    const place = error instanceof TomlError ? `:${error.line}:${error.column}` : '';
    throw new DepqueryError(`${files.label(file)}${place}: ${messageOf(error).split('\n')[0]}.`);
  }
  const entry = (scope: string | null, value: unknown): RegistryEntry => {
    const { url, token, username, password } = isObject(value) ? value : ({ url: value } as Fields);
    const login = username === undefined ? undefined : expand(`${username}:${password ?? ''}`);
    return { scope, url: expand(url), token: expand(token), login };
  };
  return [
    entry(null, install.registry),
    ...Object.entries(objectOf(install.scopes)).map(([scope, value]) => entry(scopeOf(scope), value)),
  ];
}

async function bunRegistries(places: ProjectFiles[]): Promise<RegistryEntry[]> {
  const entries = places.flatMap((files) => [bunEntries(files, '.bunfig.toml'), bunEntries(files, 'bunfig.toml')]);
  return [...(await Promise.all(entries)).flat(), { scope: null, url: process.env.BUN_CONFIG_REGISTRY }];
}

export const network: Network = { registries: bunRegistries };
