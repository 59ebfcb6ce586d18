// `--prod`, `--workspace` and `--exclude-workspace`: a smaller model, with everything that follows from the edges worked out again.

import { DepqueryError } from '../../src/base/errors.js';
import { listSome } from '../../src/base/format.js';
import { nameMatcher } from '../../src/base/glob.js';
import { didYouMean } from '../../src/base/suggest.js';
import type { EdgeRecord, Meta, Model, PackageRecord } from '../../src/model/types.js';
import { distances, edgeTargets, isDevEdge, setFlags } from './flags.js';
import { setReachSizes } from './sizes.js';
import { isOwn } from './walk.js';

export interface Scope {
  /** Leave out what only development needs. */
  prod?: boolean;
  /** The name or path of the workspace that becomes the root. A glob keeps all that it matches. */
  workspace?: string;
  /** Workspaces to leave out, by name, path or glob. One that another workspace depends on stays. */
  excludeWorkspaces?: string[];
}

function tidyPath(written: string): string {
  return written.replaceAll('\\', '/').replace(/^\.\/(?=.)|\/+$/g, '');
}

/** A glob never matches the root. */
export function matchWorkspaces({ packages }: Model, wanted: string): PackageRecord[] {
  const candidates = packages.filter(({ kind }) => (/[*?]/.test(wanted) ? kind === 'workspace' : kind !== 'installed'));
  const [isNamed, isAt] = [wanted, tidyPath(wanted)].map(nameMatcher);
  const named = candidates.filter(({ name }) => isNamed(name));
  return named.length > 0 && !/[*?]/.test(wanted)
    ? named.slice(0, 1)
    : candidates.filter(({ name, path }) => isNamed(name) || isAt(path));
}

/** Never empty. */
export function findWorkspace(model: Model, wanted: string): PackageRecord[] {
  const found = matchWorkspaces(model, wanted);
  if (found.length > 0) return found;
  const candidates = model.packages;
  const workspaces = candidates.filter(({ kind }) => kind === 'workspace');
  const names = workspaces.map((record) => record.name ?? record.path);
  const hint =
    didYouMean(wanted, [...names, ...workspaces.map((record) => record.path)]) ||
    (names.length > 0 ? ` The workspaces are ${listSome(names, 10)}.` : ' This project has no workspaces.');
  throw new DepqueryError(`No workspace "${wanted}".${hint}`);
}

/** The root and the workspaces whose needs count, or null if that is all of them. */
function startsOf(model: Model, { workspace, excludeWorkspaces = [] }: Scope): PackageRecord[] | null {
  const excluded = excludeWorkspaces.flatMap((wanted) => matchWorkspaces(model, wanted));
  if (workspace === undefined && excluded.length === 0) return null;
  const chosen = workspace === undefined ? model.packages.filter(isOwn) : findWorkspace(model, workspace);
  // Asking for a workspace that is usually left out is asking for it all the same.
  const rest = chosen.filter((record) => !excluded.includes(record));
  return rest.length > 0 ? rest : chosen;
}

export function scopeModel(model: Model, asked: Scope): Model {
  const { prod = false, workspace } = asked;
  const starts = startsOf(model, asked);
  if (!prod && starts === null) return model;
  const isOne = workspace !== undefined && starts?.length === 1;
  const root = isOne ? starts[0] : model.packages[0];
  const paths = new Set((starts ?? model.packages.filter(isOwn)).map(({ path }) => path));
  const isStart = ({ path }: PackageRecord): boolean => paths.has(path);
  // A workspace does not need the development tools of the workspaces it uses.
  const follows = (edge: EdgeRecord, from: PackageRecord): boolean =>
    !isDevEdge(edge, from) || (!prod && isStart(from));

  const reached = distances(model.packages, edgeTargets(model.packages), isStart, follows);
  // Leaving out a workspace says nothing of the packages that nobody needs.
  const keepsExtraneous = !prod && workspace === undefined;
  const kept = new Set(
    model.packages
      .filter((record, at) => reached[at] !== -1 || (keepsExtraneous && record.extraneous))
      .map(({ path }) => path),
  );
  const packages = [root, ...model.packages.filter((record) => record !== root && kept.has(record.path))].map(
    (record) => ({
      ...record,
      deps: record.deps.filter(
        (edge) => kept.has(record.path) && follows(edge, record) && kept.has(edge.resolved ?? record.path),
      ),
    }),
  );
  setFlags(packages, (record) => isStart(record) || record === packages[0]);
  if (model.meta.collected.sizes) setReachSizes(packages);

  const before = model.meta.scope;
  const scope: Meta['scope'] = {
    ...before,
    prod: prod || before.prod,
    workspace: isOne ? root.path : before.workspace,
  };
  if (starts && !isOne) scope.workspaces = [...paths];
  const scoped: Model = { ...model, meta: { ...model.meta, scope }, packages };
  if (model.meta.leftOut) scoped.meta.leftOut = model.meta.leftOut.filter((path) => kept.has(path));
  if (root !== model.packages[0]) scoped.manifest = root.packageJson;
  if (model.readmes) {
    scoped.readmes = model.readmes
      .map((readme) => ({ ...readme, paths: readme.paths.filter((path) => kept.has(path)) }))
      .filter(({ paths }) => paths.length > 0);
  }
  return scoped;
}
