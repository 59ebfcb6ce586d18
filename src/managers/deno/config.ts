// deno.json, which can stand beside package.json or in place of it.

import { objectOf, stringsOf } from '../../base/util.js';
import type { ProjectFiles } from '../../io/files.js';
import { joinPath } from '../../io/paths.js';
import type { Fields } from '../../io/settings-files.js';
import { readJsonSettings, readManifest } from '../../io/settings-files.js';
import type { Manifest } from '../../model/types.js';
import { catalogsIn, catalogsInManifest } from '../common/catalogs.js';
import { overridesOf } from '../common/override-rules.js';
import { findWorkspaces, workspacePatterns } from '../common/workspaces.js';
import type { Declared } from '../tree.js';
import type { Config, ProjectBase } from '../types.js';

export const DENO_FILES = ['deno.json', 'deno.jsonc'];

export function denoSettings(files: ProjectFiles, folder: string): Fields | null {
  const file = DENO_FILES.map((name) => joinPath(folder, name)).find((path) => files.has(path));
  return file === undefined ? null : readJsonSettings(files, file);
}

export async function readDenoManifest(files: ProjectFiles, folder: string): Promise<Manifest | null> {
  return readManifest(files, folder) ?? denoSettings(files, folder);
}

/** `npm:name@range/path` or `jsr:@scope/name@range`, taken apart. */
export function parseSpecifier(text: string): { kind: string; name: string; range: string } | null {
  const [, kind, name, range = '*'] = /^(npm|jsr):\/?((?:@[^/@]+\/)?[^/@]+)(?:@([^/]+))?/.exec(text) ?? [];
  return kind === undefined ? null : { kind, name, range };
}

/** The packages in a folder's import map. Deno links none of them into node_modules under the key. */
function importsOf(files: ProjectFiles, folder: string): Declared[] {
  const settings = denoSettings(files, folder) ?? {};
  const map =
    typeof settings.importMap === 'string' ? readJsonSettings(files, joinPath(folder, settings.importMap)) : settings;
  const scopes = Object.values(objectOf(map?.scopes));
  return [map?.imports, ...scopes].flatMap((imports) =>
    Object.entries(objectOf(imports)).flatMap(([key, value]): Declared[] => {
      const wanted = parseSpecifier(String(value));
      const name = key.replace(/\/$/, '');
      const spec = wanted ? `${wanted.kind}:${wanted.name}@${wanted.range}` : String(value);
      return wanted || spec.startsWith('catalog:')
        ? [{ type: 'prod', name, spec, optional: false, unlinked: true }]
        : [];
    }),
  );
}

export async function readDenoConfig({ files, manifest }: ProjectBase): Promise<Config> {
  const settings = denoSettings(files, '.') ?? {};
  const members = stringsOf(
    Array.isArray(settings.workspace) ? settings.workspace : objectOf(settings.workspace).members,
  );
  return {
    workspaces: await findWorkspaces(files, [...members, ...workspacePatterns(manifest)], {
      negation: 'unless-named',

      read: readDenoManifest,
    }),
    overrides: overridesOf(readManifest(files, '.'), ['overrides']),
    catalogs: [
      ...catalogsIn(settings, DENO_FILES.find((file) => files.has(file)) ?? ''),
      ...catalogsInManifest(readManifest(files, '.')),
    ],
    extensions: {},
    resolving: { reuses: 'any', installsPeers: true },
    peers: { checksOptional: false, own: [], excuses: (_from, _name, version) => version === null },
    ownDependencies({ path }, declared) {
      const all = [...declared, ...importsOf(files, path)];
      return all.filter(
        (item) => item.type === 'peer' || item === all.find(({ name, type }) => name === item.name && type !== 'peer'),
      );
    },
  };
}
