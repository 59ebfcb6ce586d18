// The peers that the package manager would warn of. The collector has applied its rules: see `peerFaults`.

import { labelOf, listSome } from '../../src/base/format.js';
import { groupBy, unique } from '../../src/base/util.js';
import { peerFixes } from '../fixes/problems.js';
import { directCauses, installedDependents } from '../graph/causes.js';
import { packageAt, recordOf } from '../graph/internals.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { isOwn, realOrPeers } from '../graph/walk.js';
import type { Found } from './problem.js';
import { wantedBy } from './wording.js';

interface Fault {
  edge: Edge;
  found: Package | null;
  dependent: Package | null;
}

/** Under `--prod` or `--workspace`, only the faults whose packages are all still there. */
function faultsIn(graph: Graph, isExplained: (edge: Edge) => boolean): Fault[] {
  return graph.packages.flatMap((pkg) =>
    (recordOf(pkg).peerFaults ?? []).flatMap((fault): Fault[] => {
      const edge = pkg.deps.find(({ type, name }) => type === 'peer' && name === fault.name);
      const [found, dependent] = [fault.found, fault.dependent].map((path) =>
        path === null ? null : packageAt(graph, path),
      );
      const isGone = (fault.found !== null && !found) || (fault.dependent !== null && !dependent);
      return !edge || isGone || isExplained(edge) ? [] : [{ edge, found, dependent }];
    }),
  );
}

function conflict(faults: Fault[]): Found {
  const edges = unique(faults.map(({ edge }) => edge));
  const pkg = faults[0].found as Package;
  const { name } = edges[0];
  const content = pkg.dependents.filter(
    (edge) => edge.status !== 'invalid' && !edge.from.extraneous && !edges.includes(edge),
  );
  const holders = realOrPeers(content);
  const optional = edges.every((edge) => edge.optional) ? ' as an optional peer' : '';
  const upgrade = directCauses(installedDependents(edges));
  const widen = unique(edges.flatMap(({ from }) => (isOwn(from) ? [from.name ?? from.path] : [])));
  const ways = [
    ...(upgrade.length > 0 ? [`upgrade ${listSome(upgrade, 3)}`] : []),
    ...(widen.length > 0 ? [`widen the peer range in ${listSome(widen, 3)}`] : []),
  ].join(' and ');
  return {
    type: 'peer-conflict',
    name,
    package: pkg,
    message: `${name} is ${pkg.version ?? 'without a version'}, but ${wantedBy(edges)}${optional}${holders.length > 0 ? `, while ${wantedBy(holders)}` : ''}`,
    edges: [...edges, ...content],
    upgrade,
    fix: `Depend on a version of ${name} that every range takes${ways && `, or ${ways}`}.`,
  };
}

function absent(graph: Graph, faults: Fault[]): Found {
  const edges = unique(faults.map(({ edge }) => edge));
  const { name } = edges[0];
  const lacking = unique(faults.flatMap(({ dependent }) => dependent ?? []));
  const problem = { type: 'missing', name, package: null, edges, fixes: peerFixes(graph, edges, lacking) } as const;
  if (lacking.length === 0) {
    const state = graph.packages.some((pkg) => pkg.name === name)
      ? 'is a dependency of no package above those that need it'
      : 'is not installed';
    return {
      ...problem,
      message: `The peer ${name} ${state}: ${wantedBy(edges)}`,
      fix: `Add ${name} to your dependencies.`,
    };
  }
  const names = listSome(unique(lacking.map(labelOf)), 3);
  return {
    ...problem,
    message: `${names} ${lacking.length === 1 ? 'does' : 'do'} not provide the peer ${name}: ${wantedBy(edges)}`,
    fix: isOwn(lacking[0])
      ? `Add ${name} to the dependencies of ${names}.`
      : `Give ${names} the peer ${name} through packageExtensions.`,
  };
}

/** `isExplained` has the edges that another problem accounts for. */
export function peerProblems(graph: Graph, isExplained: (edge: Edge) => boolean): Found[] {
  const keyOf = ({ edge, found, dependent }: Fault): string =>
    `${edge.name} ${found?.path ?? (dependent && isOwn(dependent))}`;
  return [...groupBy(faultsIn(graph, isExplained), keyOf).values()].map((faults) =>
    faults[0].found ? conflict(faults) : absent(graph, faults),
  );
}
