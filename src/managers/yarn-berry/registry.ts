import { objectOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import type { Fields } from '../../io/settings-files.js';
import { readYamlSettings } from '../../io/settings-files.js';
import type { Network, RegistryEntry } from '../network.js';
import { expand, scopeOf } from '../network.js';

function yarnEntries(settings: Fields): RegistryEntry[] {
  const entry = (
    scope: RegistryEntry['scope'],
    fields: unknown,
    url = objectOf(fields).npmRegistryServer,
  ): RegistryEntry => {
    const { npmAuthToken, npmAuthIdent } = objectOf(fields);
    return { scope, url: expand(url), token: expand(npmAuthToken), login: expand(npmAuthIdent) };
  };
  return [
    entry(null, settings),
    ...Object.entries(objectOf(settings.npmRegistries)).map(([url, fields]) => entry(undefined, fields, url)),
    ...Object.entries(objectOf(settings.npmScopes)).map(([scope, fields]) => entry(scopeOf(scope), fields)),
  ];
}

async function berryRegistries(places: ProjectFiles[]): Promise<RegistryEntry[]> {
  const settings = await Promise.all(places.map((files) => readYamlSettings(files, '.yarnrc.yml')));
  const { YARN_NPM_REGISTRY_SERVER: url, YARN_NPM_AUTH_TOKEN: token } = process.env;
  return [...settings.flatMap((item) => yarnEntries(item ?? {})), { scope: null, url, token }];
}

export const network: Network = { registries: berryRegistries };
