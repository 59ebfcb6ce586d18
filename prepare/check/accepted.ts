// Which of one rule's findings are accepted, which are cured, and what `--accept` records.

import { groupBy } from '../../src/base/util.js';
import type { AcceptedFinding } from '../../src/model/schema/accepted.js';
import type { Rule } from '../../src/model/types.js';
import type { Scope } from '../graph/scope.js';
import type { Graph } from '../graph/types.js';
import type { Identified } from './findings.js';
import { identityOf, notIn, unmatched, versionKeyOf } from './marks.js';

/** A rule, and the part of the project that the command line narrowed it to. */
export type Place = Pick<AcceptedFinding, 'rule' | 'workspace' | 'prod'>;

export function placeOf(id: string, rule: Rule, { meta: { scope } }: Graph, asked: Scope): Place {
  const patterns = [asked.workspace ?? [], (asked.excludeWorkspaces ?? []).map((pattern) => `!${pattern}`)].flat();
  const workspace = scope.workspace ?? patterns.join(' ');
  return {
    rule: id,
    ...(workspace !== '' && { workspace }),
    ...(scope.prod && !rule.prod && { prod: true }),
  };
}

function isAt(entry: Place, place: Place): boolean {
  return entry.rule === place.rule && entry.workspace === place.workspace && !entry.prod === !place.prod;
}

/** What was accepted for the whole project holds in every part of it. */
function holdsAt({ rule, workspace, prod }: Place, place: Place): boolean {
  return rule === place.rule && (workspace === undefined || workspace === place.workspace) && (!prod || !!place.prod);
}

export function notAccepted(findings: Identified[], accepted: AcceptedFinding[], place: Place): Identified[] {
  return notIn(
    findings,
    accepted.filter((entry) => holdsAt(entry, place)),
  );
}

/** The optional packages that this machine left out, such as fsevents. Nothing can be said about them here. */
function skippedNames({ packages }: Graph): Set<string | undefined> {
  const edges = packages.flatMap(({ deps }) => deps);
  const names = new Set(edges.flatMap(({ type, to, name }) => (type === 'optional' && !to ? [name] : [])));
  for (const { name, path } of packages) names.delete(name ?? path);
  return names;
}

/** Only a check of the same part of the project can tell that a finding is gone. */
export function curedOf(
  findings: Identified[],
  accepted: AcceptedFinding[],
  place: Place,
  graph: Graph,
): AcceptedFinding[] {
  const entries = accepted.filter((entry) => isAt(entry, place));
  if (entries.length === 0) return [];
  const skipped = skippedNames(graph);
  const marks = findings.map(({ mark }) => mark);
  return unmatched(entries, marks).filter((entry) => !skipped.has(entry.package));
}

/** `accepted`, with today's findings in place of the earlier ones. What is `withheld` stays as it was recorded. */
export function withFindings(
  accepted: AcceptedFinding[],
  { findings, withheld }: Record<'findings' | 'withheld', Identified[]>,
  place: Place,
  graph: Graph,
): AcceptedFinding[] {
  const frozen = new Set(withheld.map(({ mark }) => identityOf(mark)));
  const skipped = skippedNames(graph);
  const kept = accepted.filter(
    (entry) => !isAt(entry, place) || frozen.has(identityOf(entry)) || skipped.has(entry.package),
  );
  const open = notAccepted(findings, kept, place).filter(({ mark }) => !frozen.has(identityOf(mark)));
  const earlier = new Map(accepted.flatMap((entry) => (isAt(entry, place) ? [[versionKeyOf(entry), entry]] : [])));
  // Copies of one version are one line.
  const lines = [...groupBy(open, ({ mark }) => versionKeyOf(mark)).values()].map((copies) => {
    const { mark, message } = copies.reduce((a, b) => ((b.mark.amount ?? 0) > (a.mark.amount ?? 0) ? b : a));
    const line = earlier.get(versionKeyOf(mark));
    // A message names other packages' versions, and rewriting it for those would bury the real changes in a review.
    if (line && line.amount === mark.amount) return line;
    return { ...place, ...mark, ...(message !== '' && message !== mark.key && { message }) };
  });
  return [...kept, ...lines];
}
