import { objectOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import type { Fields } from '../../io/settings-files.js';
import { readYamlSettings } from '../../io/settings-files.js';
import type { Network, RegistryEntry } from '../network.js';
import { expand } from '../network.js';

function pnpmEntries(settings: Fields): RegistryEntry[] {
  const named = Object.entries(settings).filter(([key]) => /^(@.+:)?registry$/.test(key));
  return [...named, ...Object.entries(objectOf(settings.registries))].map(([key, url]) => ({
    scope: key.startsWith('@') ? key.replace(/:registry$/, '') : null,
    url: expand(url),
  }));
}

async function pnpmRegistries(places: ProjectFiles[]): Promise<RegistryEntry[]> {
  const settings = await Promise.all(places.map((files) => readYamlSettings(files, 'pnpm-workspace.yaml')));
  return settings.flatMap((item) => pnpmEntries(item ?? {}));
}

export const network: Network = { registries: pnpmRegistries };
