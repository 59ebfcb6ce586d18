// The releases that a dependency could move to, lowest first.

import type { Way } from '../../../prepare/plan/types.js';
import type { Interval } from '../../base/intervals.js';
import { contains, EVERYTHING, intersect, intervalsOf } from '../../base/intervals.js';
import { compareVersions } from '../../base/versions.js';
import { declaredIn } from '../../managers/common/declared.js';
import { enginesOf } from '../../model/manifest/engines.js';
import { installableOf } from '../../registry/installable.js';
import type { Packument, Release } from '../../registry/packument.js';
import { releaseAt, sortedVersions } from '../../registry/packument.js';
import { isTooYoung } from '../../registry/pick.js';
import { linkFor } from '../../registry/resolving/draft.js';
import type { Link, Node } from '../../registry/resolving/nodes.js';
import type { Subject } from '../../registry/settings.js';
import type { Planner } from './planner.js';

export interface Candidate {
  version: string;
  /** Its own peer ranges, which rule most releases out without a trial. */
  peers: Link[];
  /** Why it is not to be advised. */
  objection: Way['passedOver'];
}

/** The Node versions that the project runs on today. An upgrade must not take one of them away. */
export function nodeRangeOf({ start }: Planner, alsoRequired: (Node | null)[]): Interval[] | null {
  const rangeOf = ({ instance, record }: Node): Interval[] | null =>
    intervalsOf((record?.engines ?? enginesOf(instance.manifest.engines)).node ?? '*');
  if (!start.own[0].record?.engines.node) return null;
  return [start.own[0], ...alsoRequired].reduce(
    (all, node) => intersect(all, (node && rangeOf(node)) ?? EVERYTHING),
    EVERYTHING,
  );
}

/** Never a prerelease, nor one above `latest`: its author has not recommended it yet. */
export async function candidatesOf(
  planner: Planner,
  subject: Subject,
  current: string | null,
  required: (Node | null)[],
): Promise<Candidate[]> {
  const { shelf, start } = planner;
  await shelf.load(subject, [current]);
  const packument = shelf.get(subject);
  if (typeof packument === 'string') return [];
  const latest = packument.distTags?.latest;
  const gate = shelf.client.settings.gateFor(subject.name);
  const node = nodeRangeOf(planner, required);
  // A lockfile may not record what the current release needs.
  const today = intervalsOf(releaseAt(packument, current)?.engines?.node ?? '*') ?? EVERYTHING;
  const needed = node && intersect(node, today);

  function objectionTo({ version, deprecated, engines }: Release): Way['passedOver'] {
    if (deprecated) return { version, reason: 'deprecated' };
    if (isTooYoung(packument as Packument, version, gate)) return { version, reason: 'age' };
    const runsOn = intervalsOf(engines?.node ?? '*');
    return needed && runsOn && !contains(runsOn, needed) ? { version, reason: 'node', node: engines?.node } : null;
  }

  return sortedVersions(packument)
    .filter((version) => !version.includes('-') && compareVersions(version, current) > 0)
    .filter((version) => latest === undefined || compareVersions(version, latest) <= 0)
    .map((version) => {
      const release = releaseAt(packument, version) as Release;
      const { peerDependencies, peerDependenciesMeta, dependencies } = installableOf(release).manifest;
      const declared = declaredIn({ peerDependencies, peerDependenciesMeta, dependencies }, false, {});
      const peers = declared.filter(({ type, optional }) => type === 'peer' && !optional);
      return { version, peers: peers.map((item) => linkFor(start.project, item)), objection: objectionTo(release) };
    });
}
