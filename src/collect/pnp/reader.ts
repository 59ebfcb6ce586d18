// Yarn Plug'n'Play: no node_modules, only a table of who gets what, and zips.

import nodePath, { resolve, sep } from 'node:path';
import { DepqueryError } from '../../base/errors.js';
import { memoize } from '../../base/util.js';
import { SIZE_LIMITS } from '../../io/limits.js';
import { relativePath } from '../../io/paths.js';
import { causeOf, isAbsent } from '../../io/text.js';
import { ownInstances } from '../../managers/common/own.js';
import type { Instance } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { Manifest, Warning } from '../../model/types.js';
import { manifestParser, parseWhole } from '../disk/essentials.js';
import { parseInstalledManifest } from '../disk/manifest.js';
import type { Archived, Install } from '../types.js';
import { type PnpPackage, readPnpData } from './data.js';
import { pnpStore } from './store.js';

const VIRTUAL = /^(.*\/)(?:__virtual__|\$\$virtual)\/([^/]+)\/(\d{1,3})\/(.*)$/;

interface Place {
  /** Where the files are, as the model writes it. */
  filesPath: string;
  /** The package's own path: another one for each set of peers. */
  path: string;
  /** Null for an archive. */
  folder: string | null;
  archived: Archived | null;
}

/** On Windows, Yarn takes each drive for a folder below one common top, so a path to another drive is `../../C:/…`. */
export function locate(root: string, location: string, paths = nodePath): string {
  const onOtherDrive = paths.sep === '\\' ? /(?:^|\/)([a-z]:\/.*)$/i.exec(location)?.[1] : undefined;
  return paths.resolve(root, onOtherDrive ?? location);
}

function placeOf(root: string, { name, location }: PnpPackage): Place {
  // `__virtual__/<id>/<n>/rest` means: go up n folders from beside `__virtual__`, then into rest.
  const [, base, id, levels, rest] = VIRTUAL.exec(location) ?? [];
  const real = id === undefined ? location : base + '../'.repeat(Number(levels)) + rest;
  const [, zip, prefix] = /^(.*\.zip)\/(.*)$/.exec(real) ?? [];
  const archived = zip === undefined ? null : { archive: locate(root, zip), prefix };
  const folder = archived ? null : locate(root, real);
  // The global cache is in the user's home folder, which a model must not reveal.
  const isOutside = archived !== null && !archived.archive.startsWith(root.endsWith(sep) ? root : root + sep);
  const filesPath = isOutside
    ? `.yarn/cache/${zip.slice(zip.lastIndexOf('/') + 1)}/${prefix.replace(/\/$/, '')}`
    : relativePath(root, folder ?? locate(root, real));
  return {
    filesPath,
    path: id === undefined ? filesPath : `.yarn/__virtual__/${id}/node_modules/${name}`,
    folder,
    archived,
  };
}

export function readPnp(project: Project, lean?: boolean): Install {
  const parseFirst = manifestParser(project.manager, lean);
  const data = readPnpData(project.files);

  const instances = ownInstances(project);
  const ownByPath = new Map(instances.map((instance) => [instance.path, instance]));
  const archives = new Map<string, Archived>();
  const folders = new Map(instances.map(({ path }) => [path, resolve(project.root, path)]));
  const store = pnpStore(archives, folders);
  const linked = new Set<string>();
  const warnings: Warning[] = [];

  const tableOf = new Map<Instance, PnpPackage>();
  for (const [locator, pkg] of data.packages) {
    const instance = locator.startsWith(`${pkg.name}@workspace:`) && ownByPath.get(placeOf(project.root, pkg).path);
    if (instance) tableOf.set(instance, pkg);
  }

  function readManifest(path: string, into: Warning[], parse = parseWhole): Manifest | null {
    const read = (): string | null => {
      try {
        return store.read(path, 'package.json', SIZE_LIMITS.manifest);
      } catch (error) {
        if (isAbsent(error)) return null;
        // Nothing more can be read from this archive, its sizes included.
        throw new DepqueryError(
          `${path}: cannot be read (${causeOf(error)}). Run "yarn cache clean --all && yarn install".`,
        );
      }
    };
    const text = read();
    const manifest = parseInstalledManifest(
      () => text,
      (message) => into.push({ path: `${path}/package.json`, message }),
      parse,
    );
    // A `link:` folder needs no manifest.
    return manifest ?? (linked.has(path) && store.list(path, '.') ? {} : null);
  }

  const byPath = new Map<string, Instance | null>();
  let closed = false;
  function instanceAt(pkg: PnpPackage): Instance | null {
    const { path, filesPath, folder, archived } = placeOf(project.root, pkg);
    // A workspace with peers has virtual copies too; it stays one package.
    const known = ownByPath.get(filesPath) ?? byPath.get(path);
    if (known !== undefined || closed) return known ?? null;
    if (archived) archives.set(path, archived);
    if (folder) folders.set(path, folder);
    if (!archived && !filesPath.startsWith('.yarn/')) linked.add(path);
    const manifest = readManifest(path, warnings, parseFirst);
    const instance: Instance | null = manifest && { path, kind: 'installed', manifest, bundled: false };
    byPath.set(path, instance);
    if (!instance) return null;
    if (path !== filesPath) instance.sharedFiles = filesPath;
    tableOf.set(instance, pkg);
    instances.push(instance);
    return instance;
  }

  const instanceOf = memoize(instanceAt);

  return {
    source: 'disk',
    layout: 'pnp',
    instances,
    resolve(from, name) {
      const fallback = from.kind === 'installed' ? data.fallback.get(name) : null;
      const pkg = data.packages.get(tableOf.get(from)?.dependencies.get(name) ?? fallback ?? '');
      return pkg ? instanceOf(pkg) : null;
    },
    linkedNames(from) {
      const table = from.kind === 'installed' ? tableOf.get(from) : undefined;
      return table && [...table.dependencies].flatMap(([name, locator]) => (locator === null ? [] : [name]));
    },
    finish() {
      closed = true;
    },
    records: ['licenses', 'engines'],
    ...(lean && { wholeManifest: readManifest }),
    store,
    warnings,
  };
}
