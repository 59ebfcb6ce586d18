// One rule on one graph: what it finds, and what keeps that from being the whole answer.

import type { Rule } from '../../src/model/types.js';
import { lacks, reasonsOf } from '../graph/gaps.js';
import type { Graph, Package } from '../graph/types.js';

import type { CompiledQuery } from '../query/run.js';
import { findingsOf, type Identified, isExcepted } from './findings.js';
import { readsOnlyManifests } from './rules.js';

export interface Evaluation {
  graph: Graph;
  findings: Identified[];
  /** Why the findings may be incomplete. */
  gaps: string[];
  /** Signs that the query does not ask what its author meant, though it can match. */
  warnings: string[];
  /** Set if it asks about more than is installed. */
  partial: string | null;
}

export function partialInstall({ meta: { installed, leftOut, scope } }: Graph): string | null {
  if (leftOut?.length) return 'some workspaces are not installed; pass --workspace, or install them';
  return installed === 'production' && !scope.prod
    ? 'devDependencies are not installed; pass --prod, or install them'
    : null;
}

export function evaluateRule(graph: Graph, rule: Rule, query: CompiledQuery): Evaluation {
  const { value, warnings, faults, gaps } = query(graph);
  const found = findingsOf(graph, value, rule);
  // A license that is not recorded is a gap, and is not known to be absent.
  const isUnread = (pkg: Package | null): boolean => rule.rule === 'licenses' && pkg !== null && lacks(pkg, 'licenses');
  const open = gaps.filter((gap) => !isExcepted({ name: gap.name }, gap.package ?? null, rule.except ?? []));
  // A part that can never match makes a rule pass for the wrong reason. Its message ends in a query, so it comes last.
  const doubts = rule.rule === undefined ? faults.slice(0, 1) : [];
  const partial = readsOnlyManifests(rule) ? null : partialInstall(graph);
  return {
    graph,
    findings: found.filter(({ package: pkg }) => !isUnread(pkg)),
    // `problems` has that as a finding.
    gaps: [...reasonsOf(open), ...(partial && rule.rule !== 'problems' ? [partial] : []), ...doubts],
    warnings: rule.rule === undefined ? warnings.filter((warning) => !faults.includes(warning)) : [],
    partial,
  };
}
