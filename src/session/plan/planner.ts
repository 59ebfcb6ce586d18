// Tries out candidate plans on one project. Each is resolved once.

import type { Edit } from '../../../prepare/fixes/fix.js';
import { reasonsOf } from '../../../prepare/graph/gaps.js';
import { findWorkspace, matchWorkspaces } from '../../../prepare/graph/scope.js';
import { DepqueryError } from '../../base/errors.js';
import { unique } from '../../base/util.js';
import { adviceFor } from '../../managers/index.js';
import { openClient } from '../../registry/client.js';
import type { Resolver } from '../../registry/resolving/draft.js';
import { createResolver } from '../../registry/resolving/draft.js';
import type { Node, Start } from '../../registry/resolving/nodes.js';
import { isPeer, startFrom } from '../../registry/resolving/nodes.js';
import type { Fault } from '../../registry/resolving/peers.js';
import type { Resolution } from '../../registry/resolving/resolve-tree.js';
import { resolveTree } from '../../registry/resolving/resolve-tree.js';
import { createShelf } from '../../registry/resolving/shelf.js';
import type { Session } from '../session.js';
import { editedProject } from './edited-project.js';
import type { Attempt } from './moves.js';
import { editsOf } from './moves.js';

export interface Trial extends Resolution {
  attempt: Attempt;
  edits: Edit[];
}

export interface Planner extends Resolver {
  /** Its faults are only those that the project does not have today. */
  trial(attempt: Attempt): Promise<Trial>;
  /** How many trees it has resolved. */
  spent(): number;
  /** The root and the workspaces that the question is about. */
  inScope: Node[];
}

/** A trial holds a set of all its packages, so only the last ones are kept, up to this many packages in all. */
const PACKAGES_KEPT = 500_000;

function faultsToday({ model: { packages } }: Start): Set<string> {
  const versions = new Map(packages.map(({ path, version }) => [path, version]));
  return new Set(
    packages.flatMap(({ name, peerFaults = [] }) =>
      peerFaults.map((fault) => `${name} ${fault.name} ${versions.get(fault.found ?? '') ?? null}`),
    ),
  );
}

export async function openPlanner(session: Session): Promise<Planner> {
  const { project } = session.source;
  const { network, progress = () => {}, scope = {} } = session.options;
  if (!project) throw new DepqueryError("A plan needs the project's files, which a saved model does not have.");
  const start = await startFrom(project, session.base, session.source.install);
  const shelf = createShelf(await openClient(project, network ?? {}), !project.resolving.mindsEngines, progress);
  const resolver = await createResolver(start, shelf);
  const known = faultsToday(start);
  const trials = new Map<string, Resolution>();

  let spent = 0;

  function isNew({ from, link, found, giver }: Fault): boolean {
    if (known.has(`${from.name} ${link.declared.name} ${found?.version ?? null}`)) return false;
    const gaveBefore = (giver?.from ?? start.own[0]).links.some(({ to }) => to === found);
    const hadBefore = from.links.find((item) => isPeer(item) && item.declared.name === link.declared.name)?.to;
    // The package manager has seen these two side by side, and has not complained.
    return !(from.record && (found ? gaveBefore : !hadBefore));
  }

  async function trial(attempt: Attempt): Promise<Trial> {
    const edits = editsOf(start, attempt.moves);
    const key = JSON.stringify([edits, attempt.updated, attempt.ignoresAge]);
    const change = { ...attempt, edited: unique(attempt.moves.map((move) => move.key)) };
    const resolution =
      trials.get(key) ?? (await resolveTree(resolver, { ...change, project: editedProject(start.project, edits) }));
    if (!trials.has(key)) spent++;
    trials.set(key, resolution);
    if (trials.size * resolution.alive.size > PACKAGES_KEPT) trials.delete(trials.keys().next().value as string);
    return { ...resolution, faults: resolution.faults.filter(isNew), attempt, edits };
  }

  const pathsOf = (wanted: string): string[] => matchWorkspaces(session.base, wanted).map(({ path }) => path);
  const chosen =
    scope.workspace === undefined ? null : findWorkspace(session.base, scope.workspace).map(({ path }) => path);
  const excluded = (scope.excludeWorkspaces ?? []).flatMap(pathsOf);
  const inScope = start.own.filter(({ instance: { path } }) => chosen?.includes(path) ?? !excluded.includes(path));
  return { ...resolver, trial, inScope, spent: () => spent };
}

/** What to run after a trial's edits. The install comes first, since pnpm's update does not notice an edited catalog. */
export function commandsOf({ draft, attempt: { updated }, edits }: Trial): string[] {
  const { install, update } = adviceFor(draft.start.model);
  const updates = updated.length > 0 ? [`${update} ${updated.join(' ')}`] : [];
  return [...(edits.length > 0 || updates.length === 0 ? [install] : []), ...updates];
}

/** Why an answer may be wrong: the look-ups that failed. */
export function gapsOf({ shelf, start }: Planner): string[] {
  const gaps = [...shelf.failures].map(([name, cause]) => ({
    topic: 'registry' as const,
    what: 'The releases are',
    name,
    cause,
  }));
  const peers = start.model.meta.lacksPeers
    ? ['The peers of some packages are unknown, so there may be more blockers']
    : [];
  return [...reasonsOf(gaps), ...peers];
}
