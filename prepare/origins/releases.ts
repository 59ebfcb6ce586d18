// What the registry tells of how each installed version was published.

import { plural } from '../../src/base/format.js';
import { TRUST_LEVELS } from '../../src/model/constants.js';
import type { Topic } from '../../src/model/topics.js';
import type { RegistryRecord, Trust } from '../../src/model/types.js';
import { internalsOf, recordOf } from '../graph/internals.js';
import { known, need, noteGap } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { usedPackages } from '../graph/walk.js';

export interface YoungPackage {
  package: Package;
  published: string;
  message: string;
}

export interface TrustDrop {
  package: Package;
  trust: Trust;
  earlierTrust: NonNullable<RegistryRecord['earlierTrust']>;
  message: string;
}

const HOUR_MS = 60 * 60 * 1000;
const DAY_MS = 24 * HOUR_MS;

const PROOFS: Record<Trust, string> = {
  none: 'no proof of its source',
  provenance: 'provenance',
  'trusted-publisher': 'a trusted publisher',
  approved: "a maintainer's approval",
};

/** `judge` gives the findings for one package, or why they are unknown. */
function eachRelease<Finding>(
  graph: Graph,
  topic: Topic,
  what: string,
  judge: (pkg: Package, facts: RegistryRecord) => Finding[] | string,
): Finding[] {
  need(graph, topic);
  need(graph, 'registry');
  const isFromRegistry = (pkg: Package): boolean => known(graph, 'origins') && pkg.origin?.type === 'registry';
  // What is bundled was published with the package that carries it.
  return usedPackages(graph).flatMap((pkg) => {
    const facts = recordOf(pkg).registry;
    // A failed look-up is a gap of the topic already.
    if (pkg.bundled || facts?.error || (facts?.skipped && !isFromRegistry(pkg))) return [];
    const found = facts && !facts.skipped ? judge(pkg, facts) : 'depquery cannot ask the registry that it comes from';
    if (typeof found !== 'string') return found;
    noteGap(graph, { topic, what, name: pkg.name ?? pkg.path, package: pkg, cause: found });
    return [];
  });
}

function ageText(age: number): string {
  if (age < HOUR_MS) return 'less than an hour';
  return age < 2 * DAY_MS ? plural(Math.floor(age / HOUR_MS), 'hour') : plural(Math.floor(age / DAY_MS), 'day');
}

/** Ages count from when the registry was asked, so a saved model always gives the same answer. */
export function youngerThan(graph: Graph, days: number): YoungPackage[] {
  const now = Date.parse(internalsOf(graph).model.registryData?.time ?? graph.meta.time);
  return eachRelease(graph, 'published', 'The age is', (pkg, { published }) => {
    const age = now - Date.parse(published ?? '');
    if (published === null || Number.isNaN(age)) return 'the registry does not say when that version was published';
    const message = `it was published ${ageText(age)} ago, and must be ${plural(days, 'day')} old`;
    return days > 0 && age < days * DAY_MS ? [{ package: pkg, published, message }] : [];
  });
}

export function trustDrops(graph: Graph): TrustDrop[] {
  return eachRelease(graph, 'trust', 'Trust is', (pkg, { trust, earlierTrust }) => {
    if (!trust) return 'the registry does not say how that version was published, and mirrors seldom do';
    if (!earlierTrust) return 'the registry does not say which versions came before';
    const message = `it was published with ${trust === 'none' ? '' : 'only '}${PROOFS[trust]}, but the earlier ${earlierTrust.version} had ${PROOFS[earlierTrust.trust]}`;
    return TRUST_LEVELS.indexOf(trust) < TRUST_LEVELS.indexOf(earlierTrust.trust)
      ? [{ package: pkg, trust, earlierTrust, message }]
      : [];
  });
}
