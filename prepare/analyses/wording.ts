// Sentences about findings, shared by the terminal and the browser.

import { labelOf, listSome, plural } from '../../src/base/format.js';
import { groupBy, unique } from '../../src/base/util.js';
import type { PackageRecord, ProblemType } from '../../src/model/types.js';
import type { PackageRef, Plain, PlainEdge } from '../query/plain.js';
import type { Duplicate } from './duplicates.js';
import type { SameVersion } from './same-version.js';

const RANGES_SHOWN = 3;
const TAGS = ['dev', 'optional', 'bundled', 'extraneous'] as const;
const CHAIN_ENDS = 4;

export type Tagged = Partial<Pick<PackageRecord, (typeof TAGS)[number]>>;

export function tagsOf(pkg: Tagged): string {
  return TAGS.filter((tag) => pkg[tag]).join(', ');
}

export function chainText(chain: PackageRef[]): string {
  const labels = chain.map((pkg, at) => (at === 0 ? (pkg.name ?? labelOf(pkg)) : labelOf(pkg)));
  const hidden = labels.length - 2 * CHAIN_ENDS;
  if (hidden > CHAIN_ENDS) labels.splice(CHAIN_ENDS, hidden, `(${hidden} more)`);
  return labels.join(' › ');
}

/** `a@1.0.0, b@2.0.0 want ^1; c@1.0.0 wants ^2`. */
export function wantedBy(edges: PlainEdge[]): string {
  const byRange = groupBy(edges, ({ range, version }) => range ?? version ?? 'an unknown range');
  const clauses = [...byRange].map(([range, group]) => {
    const names = unique(
      group.map(({ from, override }) => (override === null ? labelOf(from) : `the override "${override}"`)),
    );
    return `${listSome(names, 2)} ${names.length === 1 ? 'wants' : 'want'} ${range}`;
  });
  const rest = clauses.length - RANGES_SHOWN;
  return [...clauses.slice(0, RANGES_SHOWN), ...(rest > 0 ? [`and ${plural(rest, 'more range')}`] : [])].join('; ');
}

export function describeSameVersion({ version, cause, copies, peers }: Plain<SameVersion>): string {
  const causes = {
    hoisting: 'another version holds the shared place above them',
    lockfiles: 'they belong to separate lockfiles',
    bundling: "a copy comes inside another package's tarball",
    peers: `they get different peers${peers.length > 0 ? ` (${listSome(peers, 5)})` : ''}`,
  };
  return `${version} is there ${copies.length} times, because ${causes[cause]}.`;
}

/** What can be done about a duplicate, in a few words. */
export function verdictOf({ removableCopies, blocked, sameVersion, fixes }: Plain<Duplicate>): string {
  if (removableCopies === null || blocked === null) return 'ranges unknown';
  if (removableCopies.length > 0)
    return `${listSome(unique(removableCopies.map(({ version }) => version ?? '')), 2)} can go`;
  if (fixes.some(({ safe }) => safe)) return 'raise your own range';
  const old = blocked.slice(0, -1);
  const isOwn = old.some(({ by, via }) => by.length > 0 && via.length === 0);
  const holders = [...(isOwn ? ['your own manifest'] : []), ...unique(old.flatMap(({ via }) => via))];
  if (holders.length > 0) return `held by ${listSome(holders, 1)}`;
  const cause = sameVersion.at(0)?.cause;
  if (cause === 'lockfiles') return 'separate lockfiles';
  return cause === 'hoisting' ? 'could not be hoisted' : cause === 'peers' ? 'different peers' : 'bundled or linked';
}

export const PROBLEM_TITLES: Record<ProblemType, string> = {
  'not-installed': 'Not installed',
  stale: 'Out of step with the lockfile',
  missing: 'Missing',
  invalid: 'Wrong version',
  'peer-conflict': 'Peer conflicts',
  unreadable: 'Unreadable',
  'unused-override': 'Overrides without effect',
  extraneous: 'Extraneous',
};

export const CLASH_TITLE = 'Two copies can break a program: it loads both, and plugins expect to share one';

export function dedupeCommands({ fixes }: Pick<Duplicate, 'fixes'>): string[] {
  return fixes.find(({ edits }) => edits.length === 0)?.commands ?? [];
}
