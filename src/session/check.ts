// Runs the rules.

import { curedOf, notAccepted, placeOf, withFindings } from '../../prepare/check/accepted.js';
import { involvesNewPackage } from '../../prepare/check/baseline.js';
import { type Evaluation, evaluateRule } from '../../prepare/check/evaluate.js';
import type { Identified, RuleFinding } from '../../prepare/check/findings.js';
import { shownOf } from '../../prepare/check/findings.js';
import { identityOf, notIn } from '../../prepare/check/marks.js';
import { readsOnlyManifests, ruleIds, ruleName, ruleQuery } from '../../prepare/check/rules.js';
import type { Scope } from '../../prepare/graph/scope.js';
import { MissingData } from '../../prepare/graph/topics.js';
import { type Plain, toPlain } from '../../prepare/query/plain.js';
import { compileQuery } from '../../prepare/query/run.js';
import { DepqueryError } from '../base/errors.js';
import { memoize } from '../base/util.js';
import { tidyWarnings } from '../model/layers.js';
import type { AcceptedFinding } from '../model/schema/accepted.js';
import { topicsNamed } from '../model/topics.js';
import type { Rule, RuleSeverity, Warning } from '../model/types.js';
import { isAbsentProject } from './absent-base.js';
import type { AllOptions } from './open.js';
import { readSource } from './open.js';
import type { Session } from './session.js';
import { modelOf, openSession } from './session.js';
import type { Side } from './sides.js';
import { openBase, readSide } from './sides.js';

export interface RuleResult {
  name: string;
  severity: RuleSeverity;
  /** `unknown`: it could not be evaluated, and `error` says why. */
  status: 'passed' | 'failed' | 'unknown';
  message: string | null;
  findings: Plain<RuleFinding>[];
  /** With a base: how many findings were there already, and are left out. */
  existing: number;
  /** How many findings are accepted, and are left out. */
  accepted: number;
  /** The accepted findings that are gone. */
  cured: AcceptedFinding[];
  error: string | null;
  /** Signs that the rule's query does not ask what its author meant. Absent if there are none. */
  warnings?: string[];
}

export interface CheckRequest {
  rules: Rule[];
  /** Only the findings that are new since then count. */
  base?: Side;
  accepted?: AcceptedFinding[];
  /** Accept today's findings. With a base, only those that it has too. */
  accept?: boolean;
}

/** A result with what stands behind it. */
export interface RuleRun {
  rule: Rule;
  /** What its accepted findings are filed under. */
  id: string;
  result: RuleResult;
  /** Those of the result, still linked to the graph. */
  findings: Identified[];
}

export interface CheckOutcome {
  results: RuleResult[];
  /** One for each result. */
  runs: RuleRun[];
  /** What could not be read, in the graph and in the topics that the rules read. */
  warnings: Warning[];
  /** What is accepted now, for the rules that there are. */
  accepted: AcceptedFinding[];
}

/** Each gives the session to use, for the whole graph or for production alone. */
interface CheckSides {
  current(prod: boolean): Session;
  base?(prod: boolean): Session;
  /** The working tree's lockfile, when the base is a lockfile and the current side is an install. */
  currentLockfile?(prod: boolean): Session;
}

/** What the rules of one run share. Each may add to `warnings` and replace `accepted`. */
interface Run {
  sides: CheckSides;
  /** The scope as it was given, without what the settings add. */
  asked: Scope;
  accept: boolean;
  accepted: AcceptedFinding[];
  warnings: Set<Warning>;
}

async function evaluate(session: Session, rule: Rule): Promise<Evaluation> {
  if (session.base.meta.installed === 'none' && !readsOnlyManifests(rule))
    throw new DepqueryError('Nothing is installed, and there is no lockfile.');
  const query = compileQuery(ruleQuery(rule));
  return session.run((graph) => evaluateRule(graph, rule, query), topicsNamed(query.names));
}

/** Null if the side lacks the facts that the rule reads. */
async function findingsIfKnown(session: Session, rule: Rule): Promise<Identified[] | null> {
  try {
    return (await evaluate(session, rule)).findings;
  } catch (error) {
    if (error instanceof MissingData) return null;
    throw error;
  }
}

/** Those of `open` that the base lacks. It takes `all` of the rule's findings to tell an upgrade from one more version. */
async function onlyNew(open: Identified[], all: Identified[], rule: Rule, sides: CheckSides): Promise<Identified[]> {
  const prod = rule.prod ?? false;
  const base = open.length > 0 ? sides.base?.(prod) : undefined;
  if (!base || isAbsentProject(base.base)) return open;
  const earlier = await findingsIfKnown(base, rule);
  const baseGraph = await base.graph([]);
  if (earlier === null) {
    if (open.some(({ involves }) => involves.every(({ kind }) => kind !== 'installed'))) {
      throw new DepqueryError(
        "The base lacks the data that this rule reads, so new findings cannot be told from old ones. Use a saved model as the base, or record today's findings with --accept.",
      );
    }
    return open.filter((finding) => involvesNewPackage(finding, baseGraph));
  }
  // An install shows things that its lockfile does not; those are not new just because the base is a lockfile.
  const lockfile = sides.currentLockfile?.(prod);
  const visible = lockfile && new Set((await findingsIfKnown(lockfile, rule))?.map(({ mark }) => identityOf(mark)));
  const marks = earlier.map(({ mark }) => mark);
  const fresh = new Set(notIn(all, marks));
  return open.filter(
    (finding) =>
      fresh.has(finding) &&
      (!visible || visible.has(identityOf(finding.mark)) || involvesNewPackage(finding, baseGraph)),
  );
}

async function runRule(rule: Rule, name: string, id: string, run: Run): Promise<RuleRun> {
  const head = { name, severity: rule.severity ?? 'error', message: rule.message ?? null };
  const leftOut = { existing: 0, accepted: 0, cured: [] as AcceptedFinding[] };
  let open: Identified[] = [];
  let error: string | null = null;
  let doubts: string[] = [];
  try {
    const { graph, findings, gaps, partial, warnings } = await evaluate(run.sides.current(rule.prod ?? false), rule);
    doubts = warnings;
    for (const warning of modelOf(graph).warnings) run.warnings.add(warning);
    error = gaps.join('; ') || (run.accept ? partial : null);
    const place = placeOf(id, rule, graph, run.asked);
    open = notAccepted(findings, run.accepted, place);
    // From a part of the answer, nothing is accepted and nothing is called cured.
    if (error === null && partial === null) {
      if (run.accept) {
        const withheld = run.sides.base ? await onlyNew(open, findings, rule, run.sides) : [];
        run.accepted = withFindings(run.accepted, { findings, withheld }, place, graph);
        open = notAccepted(findings, run.accepted, place);
      }
      leftOut.cured = curedOf(findings, run.accepted, place, graph);
    }
    leftOut.accepted = findings.length - open.length;
    open = await onlyNew(open, findings, rule, run.sides);
    leftOut.existing = findings.length - leftOut.accepted - open.length;
  } catch (failure) {
    if (!(failure instanceof DepqueryError)) throw failure;
    error = failure.message;
  }
  const shown = open.map(shownOf);
  const status = error !== null ? 'unknown' : open.length > 0 ? 'failed' : 'passed';
  const result: RuleResult = { ...head, status, findings: toPlain(shown) as Plain<RuleFinding>[], ...leftOut, error };
  if (doubts.length > 0) result.warnings = doubts;
  return { rule, id, result, findings: open };
}

function withProd(session: Session): (prod: boolean) => Session {
  return memoize((prod: boolean) => (prod ? session.with({ scope: { ...session.options.scope, prod } }) : session));
}

async function sidesOf(session: Session, since: Side | undefined, options: AllOptions): Promise<CheckSides> {
  const sides: CheckSides = { current: withProd(session) };
  if (since === undefined) return sides;
  const base = await readSide(since, options);
  sides.base = withProd(openBase(base, session.options));
  if (base.model.meta.source === 'lockfile' && session.source.install) {
    sides.currentLockfile = withProd(openSession(await readSource({ ...options, lockfile: true }), session.options));
  }
  return sides;
}

/** Each with its place in the settings, which names a rule that has no name. */
export function activeRules(rules: Rule[]): [index: number, rule: Rule][] {
  const active = [...rules.entries()].filter(([, rule]) => rule.severity !== 'off');
  if (active.length === 0)
    throw new DepqueryError('There are no rules to check. Run "depquery check --init" to write the first ones.');
  return active;
}

export async function runRules(
  session: Session,
  { rules, base, accepted = [], accept = false }: CheckRequest,
  options: AllOptions,
): Promise<CheckOutcome> {
  const active = activeRules(rules);
  const ids = ruleIds(rules);
  const run: Run = {
    sides: await sidesOf(session, base, options),
    asked: options,
    accept,
    accepted: accepted.filter(({ rule }) => ids.includes(rule)),
    warnings: new Set(session.base.warnings),
  };
  const runs: RuleRun[] = [];
  for (const [index, rule] of active) runs.push(await runRule(rule, ruleName(rule, index), ids[index], run));
  const results = runs.map(({ result }) => result);
  return { results, runs, warnings: tidyWarnings([...run.warnings]), accepted: run.accepted };
}
