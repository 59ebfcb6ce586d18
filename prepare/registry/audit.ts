import { compareText, unique } from '../../src/base/util.js';
import { SEVERITIES } from '../../src/model/constants.js';
import type { Advisory, Severity } from '../../src/model/types.js';
import { need } from '../graph/topics.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { broughtInBy, shortestChain } from '../graph/walk.js';
import { type PackageRef, refOf } from '../query/plain.js';

/** One advisory for one installed copy. */
export interface Finding extends PackageRef, Omit<Advisory, 'fixableRanges' | 'heldByAge'> {
  dev: boolean;
  /** Whether every dependent's range allows a version without it; null if that is unknown. */
  fixInRange: boolean | null;
  heldBy: Edge[];
  /** The fix is younger than the package manager's release-age gate allows. */
  heldByAge: boolean;
  chain: Package[];
  via: string[];
}

function describe(pkg: Package, { fixableRanges, heldByAge = false, ...advisory }: Advisory): Finding {
  const edges = pkg.dependents.filter(({ from }) => !from.extraneous);
  // A bundled copy changes only with the package that carries it.
  const heldBy = edges.filter(
    ({ range }) => pkg.bundled || (range !== null && fixableRanges?.includes(range) === false),
  );
  const unknown = fixableRanges === null || edges.length === 0 || edges.some(({ range }) => range === null);
  return {
    ...refOf(pkg),
    ...advisory,
    dev: pkg.dev,
    fixInRange: heldBy.length > 0 ? false : unknown ? null : true,
    heldBy,
    heldByAge,
    chain: shortestChain(pkg),
    via: unique(broughtInBy(pkg).map(({ name }) => name)),
  };
}

export function audit(graph: Graph, least: Severity = 'info'): Finding[] {
  need(graph, 'advisories');
  const rank = ({ severity }: Pick<Advisory, 'severity'>): number => SEVERITIES.indexOf(severity);
  return graph.packages
    .flatMap((pkg) => (pkg.registry?.advisories ?? []).map((advisory) => describe(pkg, advisory)))
    .filter((finding) => rank(finding) >= rank({ severity: least }))
    .sort((a, b) => rank(b) - rank(a) || Number(a.dev) - Number(b.dev) || compareText(a.name ?? '', b.name ?? ''));
}
