// Asks the registry for what a lockfile does not record.

import pMap from 'p-map';
import { setReachSizes } from '../../prepare/graph/sizes.js';
import { DepqueryError } from '../base/errors.js';
import { formatNumber } from '../base/format.js';
import { unique } from '../base/util.js';
import { buildModel } from '../collect/build.js';
import type { Progress } from '../collect/types.js';
import { readManifest } from '../io/settings-files.js';
import type { Tree } from '../managers/tree.js';
import type { Project } from '../managers/types.js';
import { withLayer } from '../model/layers.js';
import type { Model, PackageRecord } from '../model/types.js';
import type { Client } from './client.js';
import { fillTree } from './fill-tree.js';
import { CONCURRENCY } from './http.js';
import type { Published } from './published.js';
import { fetchPublished } from './published.js';
import type { Use } from './uses.js';
import { usesIn, versionsOf } from './uses.js';

/** Both are by a package's path. */
export interface Filled {
  found: Map<string, Published>;
  /** Why a registry's package was not found. */
  failures: Map<string, string>;
}

const NOT_PUBLISHED = 'it does not come from a registry, so only an install can tell';
const LEFT_OUT = 'the registry does not say';

async function fetchAll(client: Client, uses: Use[], progress: Progress): Promise<Filled> {
  const filled: Filled = { found: new Map(), failures: new Map() };
  let finished = 0;
  async function fetchOne(use: Use): Promise<void> {
    const answers = await fetchPublished(client, use, unique(versionsOf(use))).catch((error: unknown) => {
      if (error instanceof DepqueryError) return error.message;
      throw error;
    });
    for (const { path, version } of use.copies.keys()) {
      const answer = typeof answers === 'string' ? answers : (answers.get(version ?? '') ?? 'its version is unknown');
      if (typeof answer === 'string') filled.failures.set(path, answer);
      else filled.found.set(path, answer);
    }
    progress(`Filling in the lockfile: ${formatNumber(++finished)} of ${formatNumber(uses.length)} packages`);
  }
  await pMap(uses, fetchOne, { concurrency: CONCURRENCY });
  return filled;
}

/** A folder that is linked has its manifest in the project. */
function linkedFolders({ files }: Project, { packages }: Model): [string, Published][] {
  return packages.flatMap(({ kind, path }): [string, Published][] => {
    const manifest = kind === 'installed' && !/(node_modules|yarn\.lock)\//.test(path) && readManifest(files, path);
    if (!manifest) return [];
    // The lockfile does not say what such a folder gets for its peers.
    const { peerDependencies: _peers, peerDependenciesMeta: _meta, ...rest } = manifest;
    return [[path, { manifest: rest, size: null, abbreviated: false }]];
  });
}

export async function fillLockfile(client: Client, project: Project, tree: Tree, progress: Progress): Promise<Filled> {
  // Only the edges tell which packages are a registry's, and some readers find their packages by following them.
  const model = await buildModel(project, tree);
  const uses = [...usesIn(model).values()].filter(({ copies }) => copies.size > 0);
  const filled = await fetchAll(client, uses, progress);
  for (const [path, published] of linkedFolders(project, model)) filled.found.set(path, published);
  await fillTree(project, tree, model, filled.found);
  if (filled.failures.size === 0) tree.lacksPeers = false;
  return filled;
}

/** The size of a published package includes what it bundles, which here is a package of its own. */
function takeOutBundled(records: PackageRecord[]): void {
  for (const { path, size } of records.filter(({ bundled }) => bundled)) {
    const carrier = records.findLast((other) => !other.bundled && path.startsWith(`${other.path}/node_modules/`));
    if (!carrier?.size || !size) continue;
    carrier.size.self = Math.max(0, carrier.size.self - size.self);
    carrier.size.files = Math.max(0, carrier.size.files - size.files);
  }
}

/** Adds the unpacked sizes, if the registry gave any, and says why each package lacks what it still does. */
export function withFilled(model: Model, { found, failures }: Filled): Model {
  const hasSizes = [...found.values()].some(({ size }) => size !== null);
  const packages = model.packages.map((record): PackageRecord => {
    if (record.kind !== 'installed') return { ...record };
    const size = found.get(record.path)?.size;
    const unrecorded = [...(record.unrecorded ?? []), ...(hasSizes && !size ? ['sizes'] : [])];
    const unrecordedCause = failures.get(record.path) ?? (found.has(record.path) ? LEFT_OUT : NOT_PUBLISHED);
    return {
      ...record,
      size: size ? { self: size.bytes, files: size.files, total: size.bytes, exclusive: size.bytes } : null,
      ...(unrecorded.length > 0 && { unrecorded, unrecordedCause }),
    };
  });
  if (!hasSizes) return { ...model, packages };
  takeOutBundled(packages);
  setReachSizes(packages);
  return withLayer({ ...model, packages }, 'sizes', {});
}
