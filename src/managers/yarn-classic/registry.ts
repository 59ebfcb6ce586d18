import type { ProjectFiles } from '../../io/files.js';
import type { Network, RegistryEntry } from '../network.js';
import { expand } from '../network.js';

function classicYarnEntries(text: string): RegistryEntry[] {
  const lines = text.matchAll(/^"?(?:(@[^:\s]+):)?registry"?\s+"?([^"\s]+)/gm);
  return [...lines].map(([, scope, url]) => ({ scope: scope ?? null, url: expand(url) }));
}

async function classicRegistries(places: ProjectFiles[]): Promise<RegistryEntry[]> {
  return places.flatMap((files) => classicYarnEntries(files.read('.yarnrc', 'settings') ?? ''));
}

export const network: Network = { registries: classicRegistries };
