// Runs the rules.

import { involvesNewPackage, notIn } from '../../prepare/check/baseline.js';
import { findingsOf, type Identified, type RuleFinding } from '../../prepare/check/findings.js';
import { ruleName, ruleQuery } from '../../prepare/check/rules.js';
import { reasonsOf } from '../../prepare/graph/gaps.js';
import { MissingData } from '../../prepare/graph/topics.js';
import { type Plain, toPlain } from '../../prepare/query/plain.js';
import { compileQuery } from '../../prepare/query/run.js';
import { DepqueryError } from '../base/errors.js';
import { memoize } from '../base/util.js';
import { tidyWarnings } from '../model/layers.js';
import { topicsNamed } from '../model/topics.js';
import type { Rule, RuleSeverity, Warning } from '../model/types.js';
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
  error: string | null;
}

/** Each gives the session to use, for the whole graph or for production alone. */
interface CheckSides {
  current(prod: boolean): Session;
  base?(prod: boolean): Session;
  /** The working tree's lockfile, when the base is a lockfile and the current side is an install. */
  currentLockfile?(prod: boolean): Session;
}

interface Evaluation {
  findings: Identified[];
  /** Why the findings may be incomplete. */
  gaps: string[];
  /** What could not be read, in the graph and in the topics that the rule read. */
  warnings: Warning[];
}

async function evaluate(session: Session, rule: Rule): Promise<Evaluation> {
  if (session.base.meta.installed === 'none')
    throw new DepqueryError('Nothing is installed, and there is no lockfile.');
  const query = compileQuery(ruleQuery(rule));
  return session.run((graph) => {
    const { value, warnings, gaps } = query(graph);
    // A field that is never there makes a rule pass for the wrong reason.
    const doubts = rule.rule === undefined ? warnings.filter((warning) => warning.includes('not on these values')) : [];
    const unchecked = graph.meta.installed === 'production' && !graph.meta.scope.prod && rule.rule !== 'problems';
    const partial = unchecked ? ['devDependencies are not installed; pass --prod, or install them'] : [];
    return {
      findings: findingsOf(graph, value, rule),
      gaps: [...reasonsOf(gaps), ...doubts, ...partial],
      warnings: modelOf(graph).warnings,
    };
  }, topicsNamed(query.names));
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

async function onlyNew(
  findings: Identified[],
  rule: Rule,
  base: Session,
  lockfile: Session | undefined,
): Promise<Identified[]> {
  const earlier = await findingsIfKnown(base, rule);
  const baseGraph = await base.graph([]);
  if (earlier === null) {
    if (findings.some(({ involves }) => involves.every(({ kind }) => kind !== 'installed'))) {
      throw new DepqueryError(
        'The base lacks what this rule reads, so what is new cannot be told. Use a saved model as the base.',
      );
    }
    return findings.filter((finding) => involvesNewPackage(finding, baseGraph));
  }
  // An install shows things that its lockfile does not; those are not new just because the base is a lockfile.
  const visible = lockfile && new Set((await findingsIfKnown(lockfile, rule))?.map(({ identity }) => identity));
  return notIn(findings, earlier).filter(
    (finding) => !visible || visible.has(finding.identity) || involvesNewPackage(finding, baseGraph),
  );
}

async function runRule(rule: Rule, index: number, sides: CheckSides, warnings: Set<Warning>): Promise<RuleResult> {
  const prod = rule.prod ?? false;
  const head = { name: ruleName(rule, index), severity: rule.severity ?? 'error', message: rule.message ?? null };
  let findings: Identified[] = [];
  let existing = 0;
  let error: string | null = null;
  try {
    const evaluation = await evaluate(sides.current(prod), rule);
    findings = evaluation.findings;
    for (const warning of evaluation.warnings) warnings.add(warning);
    error = evaluation.gaps.join('; ') || null;
    if (sides.base && findings.length > 0)
      findings = await onlyNew(findings, rule, sides.base(prod), sides.currentLockfile?.(prod));
    existing = evaluation.findings.length - findings.length;
  } catch (failure) {
    if (!(failure instanceof DepqueryError)) throw failure;
    error = failure.message;
  }
  const shown = findings.map(({ identity: _identity, amount: _amount, involves: _involves, ...finding }) => finding);
  const status = error !== null ? 'unknown' : findings.length > 0 ? 'failed' : 'passed';
  return { ...head, status, findings: toPlain(shown) as Plain<RuleFinding>[], existing, error };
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
  if (active.length === 0) throw new DepqueryError('There are no rules to check. "depquery check --init" writes some.');
  return active;
}

/** With `base`, only the findings that are new since then count. */
export async function runRules(
  session: Session,
  rules: Rule[],
  base: Side | undefined,
  options: AllOptions,
): Promise<{ results: RuleResult[]; warnings: Warning[] }> {
  const active = activeRules(rules);
  const sides = await sidesOf(session, base, options);
  const results: RuleResult[] = [];
  const warnings = new Set(session.base.warnings);
  for (const [index, rule] of active) results.push(await runRule(rule, index, sides, warnings));
  return { results, warnings: tidyWarnings([...warnings]) };
}
