// Any layout made of node_modules folders. Nothing here depends on which package manager wrote them.

import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { relativePath } from '../../io/paths.js';
import { declaredIn } from '../../managers/common/declared.js';
import { ownInstances } from '../../managers/common/own.js';
import type { Instance } from '../../managers/tree.js';
import type { Project } from '../../managers/types.js';
import type { Warning } from '../../model/types.js';
import type { Install } from '../types.js';
import { markBundled } from './bundled.js';
import { manifestParser } from './essentials.js';
import {
  type FolderEntry,
  followLink,
  type Listing,
  listModules,
  MODULES,
  modulesFolderOf,
  type Warn,
} from './folders.js';
import { readInstalledManifest } from './manifest.js';
import { storeEntries } from './package-folders.js';
import { diskStore } from './store.js';
import { findStores } from './stores.js';

/** One step of Node's search: a node_modules folder, and the next one up. */
interface SearchStep {
  listing: Listing;
  next: SearchStep | null;
}

export interface DiskOptions {
  /** Replaces our own search for instances: folders that another scanner found. */
  listed?: string[];
  /** Read only what the root and the workspaces depend on themselves. Of the edges of those, only the peers are kept. */
  directOnly?: boolean;
  /** Parse only the essentials of each manifest. */
  lean?: boolean;
}

export function readDisk(project: Project, { listed, lean, directOnly }: DiskOptions = {}): Install {
  const { root } = project;
  const { habits } = project.manager;
  const parse = manifestParser(project.manager, lean);
  const warnings: Warning[] = [];
  const warnInto =
    (list: Warning[]): Warn =>
    (location, message) =>
      list.push({ path: relativePath(root, location), message });
  const warn = warnInto(warnings);

  const instances: Instance[] = [];
  const byFolder = new Map<string, Instance | null>();
  const folders = new Map<string, string>();
  const listings = new Map<string, Listing | null>();
  const steps = new Map<string, SearchStep | null>();
  const storeLinks = new Map<Instance, Listing>();
  let closed = false;

  function register(folder: string, instance: Instance): Instance {
    instances.push(instance);
    byFolder.set(folder, instance);
    folders.set(instance.path, folder);
    return instance;
  }

  function instanceIn(folder: string): Instance | null {
    const known = byFolder.get(folder);
    if (known !== undefined || closed) return known ?? null;
    const manifest = readInstalledManifest(folder, warn, parse);
    if (manifest)
      return register(folder, {
        path: relativePath(root, folder),
        kind: 'installed',
        manifest,
        bundled: false,
        declared: directOnly ? declaredIn(manifest, false, habits).filter(({ type }) => type === 'peer') : undefined,
      });
    byFolder.set(folder, null);
    return null;
  }

  const isKnown = (folder: string): boolean => byFolder.has(folder);
  function instanceAt(entry: FolderEntry): Instance | null {
    if (entry.instance === undefined)
      entry.instance = entry.isLink ? instanceBehind(entry) : instanceIn(entry.location);
    return entry.instance;
  }

  function instanceBehind(entry: FolderEntry): Instance | null {
    const real = followLink(entry.location, isKnown, warn);
    return real === null ? null : instanceIn(real);
  }

  function listingOf(owner: string): Listing | null {
    let listing = listings.get(owner);
    if (listing === undefined) {
      const folder = modulesFolderOf(owner);
      listing = folder === null ? null : listModules(folder, warn);
      listings.set(owner, listing);
    }
    return listing;
  }

  function searchFrom(folder: string): SearchStep | null {
    let step = steps.get(folder);
    if (step === undefined) {
      const parent = dirname(folder);
      const next = parent === folder ? null : searchFrom(parent);
      const listing = folder.endsWith(MODULES) ? null : listingOf(folder);
      step = listing ? { listing, next } : next;
      steps.set(folder, step);
    }
    return step;
  }

  // Links wait until every real folder is known, so that most of them need no realpath call.
  const links: FolderEntry[] = [];
  function scan(owner: string): Instance[] {
    const found: Instance[] = [];
    for (const entry of listingOf(owner)?.values() ?? []) {
      if (entry.isLink) links.push(entry);
      if (entry.isLink || byFolder.has(entry.location)) continue;
      const instance = instanceAt(entry);
      if (instance) found.push(instance);
      scan(entry.location);
    }
    return found;
  }

  function scanStore(store: string): void {
    for (const entry of storeEntries(store, warn)) {
      const listing = listModules(entry + MODULES, warn);
      listings.set(entry, listing);
      steps.set(entry + MODULES, { listing, next: searchFrom(store) });
      const found = scan(entry);
      // Yarn keeps the package in `package`, beside the node_modules with its links.
      const folder = `${entry + sep}package`;
      const beside = found.length === 0 && existsSync(folder) ? instanceIn(folder) : null;
      if (beside) scan(folder);
      if (beside || found.length === 1) storeLinks.set(beside ?? found[0], listing);
    }
  }

  for (const instance of ownInstances(project)) {
    const folder = realpathSync.native(join(root, instance.path));
    if (!byFolder.has(folder)) register(folder, { ...instance, path: relativePath(root, folder) });
  }
  const ownFolders = [...byFolder.keys()];
  const stores = ownFolders.flatMap((folder) => modulesFolderOf(folder) ?? []).flatMap(findStores);
  if (listed) {
    listed.forEach(instanceIn);
    closed = true;
  } else if (!directOnly) {
    ownFolders.forEach(scan);
    new Set(stores).forEach(scanStore);
    links.forEach(instanceAt);
  }

  const installed = instances.filter(({ kind }) => kind === 'installed');
  const linksOut = installed.length > 0 && installed.every(({ path }) => /^\.\.\/.*\/node_modules\//.test(path));
  // Rush keeps the store in a folder of its own, so it is found only through the links.
  const { store } = project.manager;
  const inStore = store !== undefined && installed.some(({ path }) => path.includes(`/node_modules/${store}/`));
  const isolated = stores.length > 0 || inStore || (linksOut && links.length > 0);
  const tree: Install = {
    source: 'disk',
    layout: isolated ? 'isolated' : installed.length > 0 ? 'hoisted' : null,
    instances,
    resolve(from, name) {
      for (let step = searchFrom(folders.get(from.path) as string); step; step = step.next) {
        const entry = step.listing.get(name);
        const found = entry && instanceAt(entry);
        if (found) return found;
      }
      return null;
    },
    linkedNames: (from) => {
      const listing = storeLinks.get(from);
      return listing && [...listing.keys()];
    },
    finish() {
      closed = true;
      if (directOnly || (habits.unbundles && !isolated)) return;
      markBundled(tree, habits, ({ path }) => {
        const entries = [...(listingOf(folders.get(path) as string)?.values() ?? [])];
        return entries.flatMap((entry) => byFolder.get(entry.location) ?? []);
      });
    },
    records: ['licenses', 'engines'],
    ...(lean && {
      wholeManifest: (path, later) => readInstalledManifest(folders.get(path) as string, warnInto(later)),
    }),
    store: diskStore(folders),
    warnings,
  };
  return tree;
}
