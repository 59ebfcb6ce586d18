// The problems that came and went between two graphs.

import { groupBy, unique } from '../../src/base/util.js';
import type { Edge, Graph } from '../graph/types.js';
import type { Problem } from './problem.js';
import { problems } from './problems.js';

export type ProblemChange = Pick<Problem, 'type' | 'name' | 'message' | 'fix'>;

export interface ProblemChanges {
  /** Null if one side is a whole install and the other is a partial one. */
  newProblems: ProblemChange[] | null;
  curedProblems: ProblemChange[] | null;
  /** An install and a lockfile show different problems, so between those only peer conflicts are compared. */
  problemsCompared: 'all' | 'peer-conflicts' | 'none';
}

function identityOf({ type, name }: Problem): string {
  return `${type} ${name}`;
}

function unmet({ edges }: Problem): Edge[] {
  return edges.filter(({ status }) => status !== 'ok');
}

function countAskers(group: Problem[]): number {
  return unique(group.flatMap(unmet).map(({ from }) => from.name)).length;
}

/** Whether the other side shows that it lacks this conflict, and did not just fail to record the peer or its dependent. */
function isRuledOut(problem: Problem, other: Graph): boolean {
  if (problem.type !== 'peer-conflict') return false;
  return unmet(problem).some(({ from, name }) => {
    const namesakes = other.packages.filter((pkg) => pkg.name === from.name);
    if (namesakes.length === 0) return !from.bundled && !from.optional;
    return namesakes.every(({ deps }) =>
      deps.some((edge) => edge.type === 'peer' && edge.name === name && edge.range !== null && edge.status === 'ok'),
    );
  });
}

/** How much of the project is installed. */
function extentOf({ meta: { installed, leftOut = [], scope } }: Graph): string {
  return [scope.prod ? 'production' : installed, ...leftOut].join();
}

export function problemChanges(before: Graph, after: Graph): ProblemChanges {
  if (extentOf(before) !== extentOf(after)) return { newProblems: null, curedProblems: null, problemsCompared: 'none' };
  const alike = before.meta.source === after.meta.source;
  const [left, right] = [before, after].map((graph) => groupBy(problems(graph), identityOf));
  const shown = (groups: [string, Problem[]][], other: Graph): ProblemChange[] =>
    groups
      .flatMap(([, group]) => group)
      // A model that was never compared with its lockfile may have been stale too.
      .filter((problem) => problem.type !== 'stale' || other.meta.collected.drift)
      .filter((problem) => alike || isRuledOut(problem, other))
      .map(({ type, name, message, fix }) => ({ type, name, message, fix }));
  // As in `check --base`, a problem outlasts an upgrade, and is new again when more packages have it.
  const fresh = [...right].filter(
    ([id, group]) => !left.has(id) || countAskers(group) > countAskers(left.get(id) ?? []),
  );
  const gone = [...left].filter(([id]) => !right.has(id));
  return {
    newProblems: shown(fresh, before),
    curedProblems: shown(gone, after),
    problemsCompared: alike ? 'all' : 'peer-conflicts',
  };
}
