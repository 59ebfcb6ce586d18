import { isObject, objectOf, own } from '../../base/util.js';
import type { Manifest, Place } from '../../model/types.js';
import type { Catalog, Project } from '../types.js';

/** The catalogs in an object that may have `catalog` and `catalogs`. pnpm 12 can put the entries under `entries`. */
export function catalogsIn(holder: unknown, file: string, above: string[] = []): Catalog[] {
  const { catalog, catalogs } = objectOf(holder);
  const named = Object.entries(objectOf(catalogs)).map(([name, value]) => ({ name, value, keys: ['catalogs', name] }));
  return [{ name: 'default', value: catalog, keys: ['catalog'] }, ...named].flatMap(({ name, value, keys }) => {
    if (!isObject(value)) return [];
    const [entries, inner] = isObject(value.entries) ? [value.entries, ['entries']] : [value, []];
    return [{ name, entries, at: { file, keys: [...above, ...keys, ...inner] } }];
  });
}

/** Bun and Deno keep catalogs under `workspaces`, or at the top of package.json. */
export function catalogsInManifest(manifest: Manifest | null): Catalog[] {
  return [...catalogsIn(manifest?.workspaces, 'package.json', ['workspaces']), ...catalogsIn(manifest, 'package.json')];
}

/** The entry that `catalog:` or `catalog:name` stands for. */
export function catalogEntry({ catalogs }: Project, name: string, spec: string): { value: string; at: Place } | null {
  const wanted = spec.slice('catalog:'.length).trim() || 'default';
  for (const catalog of catalogs) {
    const value = catalog.name === wanted ? own(catalog.entries, name) : undefined;
    if (typeof value === 'string') return { value, at: { file: catalog.at.file, keys: [...catalog.at.keys, name] } };
  }
  return null;
}
