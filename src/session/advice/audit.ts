// For each advisory and each dependency that brings it in: the lowest upgrade that cures it.

import type { AdvisoryCure } from '../../../prepare/plan/types.js';
import { cureText } from '../../../prepare/plan/wording.js';
import type { Plain } from '../../../prepare/query/plain.js';
import type { Finding } from '../../../prepare/registry/audit.js';
import { acceptsPrerelease } from '../../base/versions.js';
import type { Node } from '../../registry/resolving/nodes.js';
import { loosened } from '../plan/blockers.js';
import type { Direct } from '../plan/direct.js';
import { openPlanner } from '../plan/planner.js';
import type { Session } from '../session.js';
import type { Unwanted } from './cures.js';
import { broughtBy, cureBy, directsIn, fixOfTrial, NO_CHANGE } from './cures.js';

export type AdvisedFinding = Plain<Finding> & { upgrades?: AdvisoryCure[] };

type Advisory = Pick<Finding, 'id' | 'name' | 'vulnerable'>;

function coveredBy({ name, vulnerable }: Advisory, nodes: Iterable<Node>): Node[] {
  return [...nodes].filter((node) => node.name === name && acceptsPrerelease(vulnerable, node.version));
}

export async function adviseOnAudit(findings: Plain<Finding>[], session: Session): Promise<AdvisedFinding[]> {
  const planner = await openPlanner(session);
  const today = await planner.trial(NO_CHANGE);
  const keyOf = ({ id, name }: Advisory): string => `${id} ${name}`;
  const advisories = [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
  const holders = directsIn(planner, session.options.scope?.prod)
    .map((direct) => ({ direct, brought: broughtBy(today, direct) }))
    .filter(({ brought }) => advisories.some((advisory) => coveredBy(advisory, brought).length > 0));
  await Promise.all(
    holders
      .flatMap(({ direct }) => direct.uses[0].link.to?.subject ?? [])
      .map((subject) => planner.shelf.load(subject)),
  );

  const result = findings.map((finding) => ({ ...finding, upgrades: [] as AdvisoryCure[] }));
  for (const { direct, brought } of holders) {
    const paths = new Set([...brought].map(({ instance }) => instance.path));
    const held = advisories.filter((advisory) => coveredBy(advisory, brought).length > 0);
    for (const advisory of held) {
      const unwanted: Unwanted = (trial) => coveredBy(advisory, broughtBy(trial, direct));
      const { cure, attempt } = await cureBy(planner, NO_CHANGE, direct, unwanted);
      const trial =
        attempt &&
        (await loosened(planner, await planner.trial(attempt), 0, (next) => unwanted(next, direct).length === 0));
      const isGoneFrom = (other: Direct, item: Advisory): boolean =>
        trial !== null && coveredBy(item, broughtBy(trial, other)).length === 0;
      const gone = held.filter((item) => isGoneFrom(direct, item));
      const cured = gone.filter((item) =>
        holders.every((other) => coveredBy(item, other.brought).length === 0 || isGoneFrom(other.direct, item)),
      );
      const fix = trial && fixOfTrial(cureText(cure), trial);
      for (const finding of result.filter((item) => keyOf(item) === keyOf(advisory) && paths.has(item.path)))
        finding.upgrades.push({ ...cure, fix, cures: cured.length, partlyCures: gone.length - cured.length });
    }
  }
  return result;
}
