import type { ProjectFiles } from '../../io/files.js';
import type { RegistryEntry } from '../common/registry-entry.js';
import { expand } from '../common/registry-entry.js';

function classicYarnEntries(text: string): RegistryEntry[] {
  const lines = text.matchAll(/^"?(?:(@[^:\s]+):)?registry"?\s+"?([^"\s]+)/gm);
  return [...lines].map(([, scope, url]) => ({ scope: scope ?? null, url: expand(url) }));
}

export async function classicRegistries(places: ProjectFiles[]): Promise<RegistryEntry[]> {
  return places.flatMap((files) => classicYarnEntries(files.read('.yarnrc', 'settings') ?? ''));
}
