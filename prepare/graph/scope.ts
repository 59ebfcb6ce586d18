// `--prod` and `--workspace`: a smaller model, with everything that follows from the edges worked out again.

import { DepqueryError } from '../../src/base/errors.js';
import { listSome } from '../../src/base/format.js';
import { didYouMean } from '../../src/base/suggest.js';
import type { EdgeRecord, Model, PackageRecord } from '../../src/model/types.js';
import { distances, edgeTargets, isDevEdge, setFlags } from './flags.js';
import { setReachSizes } from './sizes.js';

export interface Scope {
  /** Leave out what only development needs. */
  prod?: boolean;
  /** The name or path of the workspace that becomes the root. */
  workspace?: string;
}

export function findWorkspace(model: Model, wanted: string): PackageRecord {
  const path = wanted.replaceAll('\\', '/').replace(/^\.\/(?=.)|\/+$/g, '');
  const candidates = model.packages.filter((record) => record.kind !== 'installed');
  const found = candidates.find(({ name }) => name === wanted) ?? candidates.find((record) => record.path === path);
  if (found) return found;
  const workspaces = candidates.filter(({ kind }) => kind === 'workspace');
  const names = workspaces.map((record) => record.name ?? record.path);
  const hint =
    didYouMean(wanted, [...names, ...workspaces.map((record) => record.path)]) ||
    (names.length > 0 ? ` The workspaces are ${listSome(names, 10)}.` : ' This project has no workspaces.');
  throw new DepqueryError(`No workspace "${wanted}".${hint}`);
}

export function scopeModel(model: Model, { prod = false, workspace }: Scope): Model {
  if (!prod && workspace === undefined) return model;
  const root = workspace === undefined ? model.packages[0] : findWorkspace(model, workspace);
  const isStart = (record: PackageRecord): boolean =>
    workspace === undefined ? record.kind !== 'installed' : record === root;
  // A workspace does not need the development tools of the workspaces it uses.
  const follows = (edge: EdgeRecord, from: PackageRecord): boolean =>
    !isDevEdge(edge, from) || (!prod && from === root);
  const reached = distances(model.packages, edgeTargets(model.packages), isStart, follows);

  const packages = [root, ...model.packages.filter((record, index) => record !== root && reached[index] !== -1)].map(
    (record) => ({ ...record, deps: record.deps.filter((edge) => follows(edge, record)) }),
  );
  setFlags(packages);
  if (model.meta.collected.sizes) setReachSizes(packages);

  const before = model.meta.scope;
  const scope = { prod: prod || before.prod, workspace: workspace === undefined ? before.workspace : root.path };
  const scoped: Model = { ...model, meta: { ...model.meta, scope }, packages };
  if (root !== model.packages[0]) scoped.manifest = root.packageJson;
  if (model.readmes) {
    const kept = new Set(packages.map(({ path }) => path));
    scoped.readmes = model.readmes
      .map((readme) => ({ ...readme, paths: readme.paths.filter((path) => kept.has(path)) }))
      .filter(({ paths }) => paths.length > 0);
  }
  return scoped;
}
