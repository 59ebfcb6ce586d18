// For each version of a duplicated package that a dedupe cannot remove: the lowest upgrades that do.

import type { Duplicate } from '../../../prepare/analyses/duplicates.js';
import type { CopyCure, Cure } from '../../../prepare/plan/types.js';
import type { Plain } from '../../../prepare/query/plain.js';
import { accepts, compareVersions } from '../../base/versions.js';
import { adviceFor } from '../../managers/index.js';
import { linksIn } from '../../registry/resolving/draft.js';
import type { Link, Node } from '../../registry/resolving/nodes.js';
import { isPeer } from '../../registry/resolving/nodes.js';
import { ownUses } from '../../registry/resolving/resolve-tree.js';
import { loosened } from '../plan/blockers.js';
import type { Direct } from '../plan/direct.js';
import type { Planner, Trial } from '../plan/planner.js';
import { gapsOf, openPlanner } from '../plan/planner.js';
import type { Session } from '../session.js';
import type { Unwanted } from './cures.js';
import { broughtBy, cureBy, directsIn, fixOfTrial, NO_CHANGE } from './cures.js';

export type AdvisedDuplicate = Plain<Duplicate> & { upgrades?: CopyCure[] };

async function cureCopy(
  planner: Planner,
  directs: Direct[],
  name: string,
  version: string,
  others: string[],
): Promise<CopyCure> {
  // A range that takes one of the other versions is no obstacle, since a dedupe moves it there.
  const isHeld = ({ to, range }: Link): boolean =>
    to?.name === name &&
    !others.includes(to.version ?? '') &&
    (to.instance.bundled || !others.some((other) => range !== null && accepts(range, other)));
  const kept = new Set(planner.start.copiesOf(name).filter((copy) => copy.version !== version));
  const unwanted: Unwanted = (trial, direct) => {
    const own = ownUses(trial, direct.key).filter((use) => direct.uses.some(({ from }) => from === use.from));
    const links = [
      ...own.map(({ link }) => link),
      ...[...broughtBy(trial, direct)].flatMap((node) => linksIn(trial.draft, node)),
    ];
    return links.flatMap((link) =>
      !isPeer(link) && isHeld(link) && !kept.has(link.to as Node) ? (link.to ?? []) : [],
    );
  };
  const today = await planner.trial(NO_CHANGE);
  const holders = directs.filter((direct) => unwanted(today, direct).length > 0);
  const steps: Cure[] = [];
  let attempt = NO_CHANGE;
  for (const direct of holders) {
    const found = await cureBy(planner, attempt, direct, unwanted);
    steps.push(found.cure);
    attempt = found.attempt ?? attempt;
  }
  const isClear = (trial: Trial): boolean => holders.every((direct) => unwanted(trial, direct).length === 0);
  const pinned = await planner.trial(attempt);
  if (holders.length === 0 || !isClear(pinned)) return { version, steps, fix: null };
  const trial = await loosened(planner, pinned, 0, isClear);
  const isLeft = [...trial.alive].some((node) => node.name === name && !others.includes(node.version ?? ''));
  const dedupe = isLeft ? (adviceFor(planner.start.model).dedupe?.commands ?? []) : [];
  return { version, steps, fix: fixOfTrial(`This removes ${name} ${version}.`, trial, dedupe) };
}

export async function adviseOnDuplicates(
  items: Plain<Duplicate>[],
  session: Session,
): Promise<{ result: AdvisedDuplicate[]; gaps: string[] }> {
  const planner = await openPlanner(session);
  const directs = directsIn(planner, session.options.scope?.prod);
  const result: AdvisedDuplicate[] = [];
  for (const item of items) {
    const kept = (item.keep ?? item.versions).toSorted(compareVersions);
    const upgrades: CopyCure[] = [];
    // No upgrade takes the highest version away.
    for (const version of kept.slice(0, -1))
      upgrades.push(
        await cureCopy(
          planner,
          directs,
          item.name,
          version,
          kept.filter((other) => other !== version),
        ),
      );
    result.push({ ...item, upgrades: upgrades.filter(({ steps }) => steps.length > 0) });
  }
  return { result, gaps: gapsOf(planner) };
}
