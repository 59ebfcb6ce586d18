// The overrides that select something, but change nothing any more.

import type { Problem } from '../../../prepare/analyses/problem.js';
import { editAt, fixOf } from '../../../prepare/fixes/fix.js';
import type { Plain } from '../../../prepare/query/plain.js';
import { contains, EVERYTHING, intervalsOf } from '../../base/intervals.js';
import { accepts } from '../../base/versions.js';
import type { OverrideRule } from '../../managers/common/override-rules.js';
import { parseSpec } from '../../managers/common/spec.js';
import { adviceFor } from '../../managers/index.js';
import { PROBLEM_TYPES } from '../../model/constants.js';
import type { Release } from '../../registry/packument.js';
import type { Draft } from '../../registry/resolving/draft.js';
import { isOwnNode, isPeer } from '../../registry/resolving/nodes.js';
import { asPublishedBy, overrideOf } from '../../registry/resolving/wanted.js';
import { gapsOf, openPlanner } from '../plan/planner.js';
import type { Session } from '../session.js';
import { NO_CHANGE } from './cures.js';

/** The ranges that the rule replaces. Null if one of them needs it, or is unknown. */
async function rangesReplaced(draft: Draft, rule: OverrideRule): Promise<string[] | null> {
  const { start, shelf, project } = draft;
  const { name } = rule.target;
  const uses = start.usesOf(name).filter((use) => !use.from.instance.bundled && overrideOf(draft, use) === rule);
  const forced = parseSpec(project, name, rule.spec);
  const subject = uses[0]?.link.to?.subject;
  if (!subject || forced.range === null || forced.aliasOf !== null) return null;
  // A lockfile may hold a range with the override applied already.
  const isLocked = start.model.meta.source === 'lockfile';
  const declared = await Promise.all(
    uses.map((use) => (isLocked && !isOwnNode(use.from) ? asPublishedBy(draft, use) : use.link.declared)),
  );
  const ranges = declared.map((item) =>
    typeof item?.spec === 'string' ? parseSpec(project, name, item.spec).range : null,
  );
  await shelf.load(subject, [forced.range, ...ranges]);
  const outcome = shelf.pick(subject, forced.range);
  const isIdle = (range: string | null, at: number): boolean => {
    const { link } = uses[at];
    if (range === null || (link.to && !accepts(range, link.to.version))) return false;
    return isPeer(link) ? accepts(range, (outcome as Release).version) : shelf.pick(subject, range) === outcome;
  };
  return typeof outcome !== 'string' && ranges.every(isIdle) ? (ranges as string[]) : null;
}

function describe(
  { key, field, spec, at, target }: OverrideRule,
  ranges: string[],
  session: Session,
  forced: string,
): Plain<Problem> {
  const advice = adviceFor(session.base);
  const isImplied = ranges.every((range) => contains(intervalsOf(forced) ?? [], intervalsOf(range) ?? EVERYTHING));
  const why = isImplied
    ? `every dependent's own range for ${target.name} lies within ${spec}`
    : `${target.name} resolves to the same version without it`;
  const fix = fixOf(`Remove the override "${key}".`, [editAt(at, [], null)], [advice.relock ?? advice.install]);
  return {
    type: 'unused-override',
    name: key,
    package: null,
    message: `"${key}" in ${field} is no longer needed: ${why}`,
    details: [],
    upgrade: [],
    edges: [],
    fix: isImplied ? 'Remove it.' : 'Remove it, unless it is there to keep a future release out.',
    fixes: [{ ...fix, safe: isImplied }],
  };
}

export async function adviseOnOverrides(
  problems: Plain<Problem>[],
  session: Session,
): Promise<{ result: Plain<Problem>[]; gaps: string[] }> {
  const { installed, leftOut } = session.base.meta;
  const { prod, workspace } = session.options.scope ?? {};
  const rules = session.source.project?.overrides.filter(({ honoured }) => honoured) ?? [];
  // In a part of the graph, what needs an override may simply be elsewhere.
  if (rules.length === 0 || installed !== 'all' || leftOut || prod || workspace !== undefined)
    return { result: problems, gaps: [] };
  const planner = await openPlanner(session);
  const { draft } = await planner.trial(NO_CHANGE);
  const found = await Promise.all(
    rules.map(async (rule) => {
      // Without it, a wider rule for the same name would apply, and not the dependents' ranges.
      if (
        rules.some((other) => other !== rule && other.target.name === rule.target.name && other.target.range === null)
      )
        return [];
      const ranges = await rangesReplaced(draft, rule);
      return ranges
        ? [describe(rule, ranges, session, parseSpec(draft.project, rule.target.name, rule.spec).range ?? '*')]
        : [];
    }),
  );
  const rank = ({ type }: Plain<Problem>): number => PROBLEM_TYPES.indexOf(type);
  return { result: [...problems, ...found.flat()].sort((a, b) => rank(a) - rank(b)), gaps: gapsOf(planner) };
}
