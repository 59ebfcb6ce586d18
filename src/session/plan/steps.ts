// The steps that the search can take from one trial to the next.

import { lineOf } from '../../../prepare/fixes/fix.js';
import { unique } from '../../base/util.js';
import { acceptsPrerelease } from '../../base/versions.js';
import { adviceFor } from '../../managers/index.js';
import type { Link, Node } from '../../registry/resolving/nodes.js';
import { isOwnNode } from '../../registry/resolving/nodes.js';
import type { Fault } from '../../registry/resolving/peers.js';
import { ownUses } from '../../registry/resolving/resolve-tree.js';
import { askedBy } from '../../registry/resolving/wanted.js';
import type { Candidate } from './candidates.js';
import { candidatesOf } from './candidates.js';
import type { Direct } from './direct.js';
import { copyIn } from './direct.js';
import type { Attempt, Move } from './moves.js';
import { isMovable } from './moves.js';
import type { Planner, Trial } from './planner.js';

export function withMove(attempt: Attempt, move: Move): Attempt {
  // While searching, each is pinned: the release itself has to do it, not a later one that its range allows.
  return { ...attempt, moves: [...attempt.moves, { ...move, range: move.version ?? undefined }] };
}

interface Limits {
  planner: Planner;
  /** The dependencies that were asked for. */
  fixed: string[];
  majorsOnly: boolean;
}

/** The later releases of a dependency, without those whose own peers reject what is `fixed`. */
export async function releasesOf(search: Limits, trial: Trial, direct: Direct, fixed: string[]): Promise<Candidate[]> {
  const { planner, majorsOnly } = search;
  const copy = copyIn(trial, direct);
  if (!copy?.subject || fixed.includes(direct.key) || !direct.uses.every(isMovable)) return [];
  const required = search.fixed.flatMap((key) => ownUses(trial, key).map(({ link }) => link.to));
  const all = await candidatesOf(planner, copy.subject, copy.version, required);
  const { excuses } = planner.start.project.peers;
  const isRejected = ({ declared: { name }, range }: Link): boolean =>
    fixed.includes(name) &&
    !planner.start.project.overrides.some(({ target }) => target.name === name) &&
    ownUses(trial, name).some(
      ({ from, link: { to } }) =>
        to &&
        !to.record &&
        direct.uses.some((use) => use.from === from) &&
        range !== null &&
        !acceptsPrerelease(range, to.version) &&
        !excuses?.(copy, name, to.version),
    );
  const possible = all.filter(({ peers }) => !peers.some(isRejected));
  return majorsOnly
    ? [...new Map(possible.map((item) => [`${lineOf(item.version)} ${item.objection?.reason}`, item])).values()]
    : possible;
}

/** Each longer than the last: the package alone, then with the one above it, and so on. */
export function updatesOf(planner: Planner, attempt: Attempt, chain: Node[]): Attempt[] {
  const { start } = planner;
  const isLocked = ({ record, subject, name }: Node): boolean =>
    // The name goes into a command.
    /^(@\w[\w.-]*\/)?\w[\w.-]*$/.test(name ?? '') &&
    record !== undefined &&
    subject !== null &&
    !record.bundled &&
    !start.usesOf(name ?? '').some(({ from }) => isOwnNode(from));
  const names = adviceFor(start.model).update ? chain.filter(isLocked).map(({ name }) => name as string) : [];
  const fresh = unique(names).filter((name) => !attempt.updated.includes(name));
  return fresh.map((_, at) => ({ ...attempt, updated: [...attempt.updated, ...fresh.slice(0, at + 1)] }));
}

/** Where the package manager installs no peers, the project has to depend on them. */
export async function addPeer(planner: Planner, trial: Trial, { link, via }: Fault): Promise<Attempt[]> {
  const request = askedBy(link, link.declared.spec ?? '*');
  if (!request || !via) return [];
  await planner.shelf.load(request.subject, [request.spec]);
  const release = planner.shelf.pick(request.subject, request.spec);
  const additions = [{ owner: via.from, type: via.link.declared.type }];
  const move = { key: link.declared.name, uses: [], additions };
  return typeof release === 'string' ? [] : [withMove(trial.attempt, { ...move, version: release.version })];
}
