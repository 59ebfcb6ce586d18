// The fixes for problems that take more than an install.

import { labelOf } from '../../src/base/format.js';
import { contains, EVERYTHING, formatIntervals, intersect, intervalsOf, startOf } from '../../src/base/intervals.js';
import { unique } from '../../src/base/util.js';
import { accepts, compareVersions, isRange } from '../../src/base/versions.js';
import type { OverrideRecord } from '../../src/model/types.js';
import { adviceOf } from '../graph/internals.js';
import type { Edge, Graph, Package } from '../graph/types.js';
import { broughtInBy, isOwn } from '../graph/walk.js';
import type { Fix } from './fix.js';
import { asOverride, commandsForOverride, editAt, fixOf, lineOf, manifestOf, SECTIONS } from './fix.js';

/** A range that all of these peers take: that of a copy in the tree, or else the narrowest of their own. */
function rangeForAll(graph: Graph, edges: Edge[]): string | null {
  const ranges = edges.map(({ range }) => range ?? '*');
  const versions = graph.packages.flatMap(({ name, version, extraneous }) =>
    name === edges[0].name && version && !extraneous ? [version] : [],
  );
  const common = ranges.map((range) => intervalsOf(range) ?? []).reduce(intersect);
  const fitting = versions
    .filter((version) => ranges.every((range) => accepts(range, version)))
    .sort(compareVersions)
    .at(-1);
  const takesAll = (range: string): boolean => contains(common, intervalsOf(range) ?? EVERYTHING);
  if (fitting) return takesAll(`^${fitting}`) ? `^${fitting}` : fitting;
  return common.length === 0 ? null : (ranges.find(takesAll) ?? formatIntervals(common));
}

/** `lacking` are the dependents that have to give the peer, for a manager that asks that of them. */
export function peerFixes(graph: Graph, edges: Edge[], lacking: Package[]): Fix[] {
  const { name } = edges[0];
  const { install, extensions } = adviceOf(graph);
  const range = rangeForAll(graph, edges);
  if (range === null) return [];
  if (lacking.length === 0 || isOwn(lacking[0])) {
    const via = edges
      .flatMap((edge) => (isOwn(edge.from) ? [edge] : broughtInBy(edge.from)))
      .filter(({ from }) => lacking.length === 0 || lacking.includes(from));
    const owners = lacking.length > 0 ? lacking : unique(via.map(({ from }) => from));
    const edits = owners.map((owner) => {
      const isDev = via.every(({ from, type }) => from !== owner || type === 'dev' || type === 'peer');
      return editAt(manifestOf(owner), [SECTIONS[isDev ? 'dev' : 'prod'], name], range);
    });
    // `*` would install whatever is newest, and even a name that is only a private one elsewhere.
    return edits.length > 0 ? [{ ...fixOf(`Add ${name}.`, edits, [install]), safe: range !== '*' }] : [];
  }
  if (!extensions) return [];
  const holds = ({ from }: Edge): boolean =>
    from.deps.some(
      (edge) =>
        edge.name === name &&
        edge.to &&
        edges.every(({ range: wanted }) => accepts(wanted ?? '*', edge.to?.version ?? null)),
    );
  // Passing the peer on cures it only if every dependent has one to give. A copy of its own may be one too many.
  const canPassOn = lacking.every(({ dependents }) => dependents.every(holds));
  const edits = lacking.map((pkg) =>
    editAt(extensions, [labelOf(pkg), canPassOn ? 'peerDependencies' : 'dependencies', name], canPassOn ? '*' : range),
  );
  return [
    {
      ...fixOf(canPassOn ? `Have them pass ${name} on.` : `Give them a copy of ${name}.`, edits, [install]),
      safe: canPassOn,
    },
  ];
}

/** Removes an override that selects nothing, or moves one to where the manager reads it. */
export function overrideFixes(graph: Graph, { key, value, honoured, at }: OverrideRecord): Fix[] {
  const advice = adviceOf(graph);
  if (!at) return [];
  const removal = editAt(at, [], null);
  if (honoured) return [fixOf(`Remove the override "${key}".`, [removal], [advice.relock ?? advice.install])];
  // Only a plain name and a range mean the same to every manager.
  const forced = /^(@[\w.-]+\/)?[\w.-]+$/.test(key) ? intervalsOf(value) : null;
  if (!forced || !isRange(value)) return [];
  const edges = graph.packages.flatMap(({ deps }) => deps.filter(({ name, to }) => name === key && to));
  const broken = edges.filter(({ range }) => range === null || !contains(intervalsOf(range) ?? [], forced));
  const lowest = forced.length > 0 ? startOf(forced[0]) : null;
  const risk =
    broken.length === 0
      ? 'within-ranges'
      : broken.some(({ to }) => lineOf(to?.version ?? null) !== lineOf(lowest))
        ? 'crosses-major'
        : 'breaks-range';
  const fix = fixOf(
    `Move the override "${key}".`,
    [removal, editAt(advice.overrides.at, [key], value)],
    commandsForOverride(advice, key),
    risk,
  );
  const isRefused =
    advice.overrides.needsReference && edges.some(({ from, version }) => from.path === '.' && version !== value);

  return isRefused ? [] : [asOverride(advice, fix)];
}
