// What a planned change brings and takes away, beside what `diff` shows.

import type { Plan, PlannedAdvisory, PlannedRule } from '../../../prepare/plan/types.js';
import { keyOfSubject } from '../../../prepare/registry/origin.js';
import { labelOf } from '../../base/format.js';
import { groupBy, sum, unique } from '../../base/util.js';
import { acceptsPrerelease } from '../../base/versions.js';
import { bundledNames } from '../../managers/common/declared.js';
import { withoutCredentials } from '../../model/redact/secrets.js';
import type { Model, PackageRecord, Rule } from '../../model/types.js';
import { fetchAdvisories } from '../../registry/advisories.js';
import { linksIn } from '../../registry/resolving/draft.js';
import type { Node } from '../../registry/resolving/nodes.js';
import type { Subject } from '../../registry/settings.js';
import { runRules } from '../check.js';
import type { AllOptions } from '../open.js';
import type { Session } from '../session.js';

import type { Move } from './moves.js';
import type { Trial } from './planner.js';

function onlyIn(one: Trial, other: Trial): Node[] {
  return [...one.alive].filter((node) => !other.alive.has(node));
}

/** `today` has the sizes, if they can be had. */
export function bytesMoved(after: Trial, before: Trial, today: Model): Plan['bytes'] {
  const [added, removed] = [onlyIn(after, before), onlyIn(before, after)];
  const records = new Map(today.packages.map((record) => [record.path, record]));
  const sizeOf = ({ installable, instance }: Node): number | undefined =>
    installable?.size?.bytes ?? records.get(instance.path)?.size?.self;
  const unknown = [...added, ...removed].filter((node) => sizeOf(node) === undefined);
  return {
    added: sum(added, (node) => sizeOf(node) ?? 0),
    removed: sum(removed, (node) => sizeOf(node) ?? 0),
    unknown: unique(unknown.map(({ name, version }) => `${name}@${version}`)).sort(),
  };
}

/** Only the names that change are asked about. An advisory that covers both sides is neither new nor cured. */
export async function advisoriesOf(after: Trial, before: Trial): Promise<Plan['advisories']> {
  const changed = new Set([...onlyIn(after, before), ...onlyIn(before, after)].map(({ name }) => name));
  const asked = unique([...before.alive, ...after.alive]).filter(({ name, subject }) => subject && changed.has(name));
  const copies = [...groupBy(asked, ({ subject }) => keyOfSubject(subject as Subject)).values()];
  const uses = copies.map((nodes) => ({
    ...(nodes[0].subject as Subject),
    direct: false,
    specs: [],
    ownSpecs: [],
    copies: new Map(nodes.map(({ version }) => [{ version } as PackageRecord, []])),
  }));
  const report = await fetchAdvisories(after.draft.shelf.client, uses);
  const result = { new: [] as PlannedAdvisory[], cured: [] as PlannedAdvisory[], error: null };
  for (const [at, use] of uses.entries()) {
    const reported = report.get(use);
    if (!Array.isArray(reported)) return { new: null, cured: null, error: reported ?? 'the registry did not answer' };
    for (const { vulnerable, ...advisory } of reported) {
      const covered = copies[at].filter(({ version }) => acceptsPrerelease(vulnerable, version));
      const [had, has] = [before, after].map(({ alive }) => covered.find((node) => alive.has(node)));
      const version = (had ?? has)?.version;
      if (version && !(had && has)) result[has ? 'new' : 'cured'].push({ name: use.name, version, ...advisory });
    }
  }
  return result;
}

/** The rules of the settings, with only the findings that the project does not have today. */
export async function rulesOf(
  rules: Rule[],
  before: Session,
  after: Session,
  options: AllOptions,
): Promise<PlannedRule[]> {
  // Accepting today's findings, in memory, leaves just the new ones.
  const today = await runRules(before, { rules, accept: true }, options);
  const { results } = await runRules(after, { rules, accepted: today.accepted }, options);
  return results.map(({ name, severity, status, findings, error }, at) => {
    const unknown = error ?? (status === 'failed' ? today.results[at].error : null);
    return { name, severity, status: unknown ? 'unknown' : status, findings: unknown ? [] : findings, error: unknown };
  });
}

export function unresolvedIn({ draft, alive }: Trial): Plan['unresolved'] {
  return [...alive].flatMap((node) => {
    const from = labelOf({ ...node, path: node.instance.path });
    const failed = linksIn(draft, node).flatMap((link) => {
      const { name, spec } = link.declared;
      const reason = draft.reasons.get(link);
      return reason && !link.to ? [{ name, spec: spec && withoutCredentials(spec), from, reason }] : [];
    });
    const bundled = node.record || draft.project.manager.habits.unbundles ? [] : bundledNames(node.instance.manifest);
    return [
      ...failed,
      ...bundled.map((name) => ({
        name,
        spec: null,
        from,
        reason: 'it is bundled, so the registry does not list its version',
      })),
    ];
  });
}

export function staysIn({ draft, alive }: Trial, removals: Move[]): Plan['stays'] {
  return removals.flatMap(({ key }) => {
    const needs = (node: Node): boolean =>
      linksIn(draft, node).some(({ declared, to }) => declared.name === key && to && alive.has(to));
    const neededBy = unique([...alive].filter(needs).map((node) => labelOf({ ...node, path: node.instance.path })));
    return neededBy.length > 0 ? [{ name: key, neededBy: neededBy.sort() }] : [];
  });
}
