import { DepqueryError } from '../../src/base/errors.js';
import {
  contains,
  EVERYTHING,
  formatIntervals,
  type Interval,
  intersect,
  intervalsOf,
  startOf,
} from '../../src/base/intervals.js';
import { addTo, compareText, groupBy, isObject, own } from '../../src/base/util.js';
import { compareVersions } from '../../src/base/versions.js';
import type { Fix } from '../fixes/fix.js';
import { editAt, fixOf, manifestOf } from '../fixes/fix.js';
import { memoizeAnalysis, need } from '../graph/topics.js';
import type { Graph, Package } from '../graph/types.js';
import { platformPackages } from '../graph/walk.js';

/** A range, and who asks for it. */
export interface Demand {
  range: string;
  packages: Package[];
}

export interface EngineNeeds {
  /** The exact intersection; null if nothing fits. */
  range: string | null;
  minimum: string | null;
  /** The packages whose range starts at the minimum. */
  floor: Package[];
  /** If nothing fits: demands that cannot hold together, none of them needless. */
  conflicts: Demand[];
  /** The demands that exclude some of `target`. */
  contradicts: Demand[];
  /** Highest floor first. */
  ranges: Demand[];
  unreadable: Demand[];
}

export interface Engine extends EngineNeeds {
  /** What the root's own `engines` says. It is compared with the rest, not intersected with it. */
  declared: string | null;
  /** What `contradicts` is measured against: the version asked about, or else `declared`. */
  target: string | null;
  production: EngineNeeds;
  /** What the optional packages for one platform ask for. They decide nothing, since most machines never get them. */
  platformOnly: Demand[];
  /** Narrows `declared` to what production runs on. */
  fixes: Fix[];
}

function allowed({ range }: Demand): Interval[] {
  return intervalsOf(range) ?? [];
}

function intersectAll(demands: Demand[]): Interval[] {
  return demands.reduce((common, demand) => intersect(common, allowed(demand)), EVERYTHING);
}

function smallestConflict(demands: Demand[]): Demand[] {
  let conflict = demands;
  // The mildest go first, which leaves the ones worth naming.
  for (const demand of [...demands].reverse()) {
    const rest = conflict.filter((other) => other !== demand);
    if (intersectAll(rest).length === 0) conflict = rest;
  }
  return conflict;
}

function needsOf(engine: string, packages: Package[], target: Interval[] | null): EngineNeeds {
  const demands = [...groupBy(packages, (pkg) => pkg.engines[engine].trim())].map(([range, asking]) => ({
    range,
    packages: asking,
  }));
  const lowest = (demand: Demand): string | null => allowed(demand).map(startOf).at(0) ?? null;
  const ranges = demands
    .filter(({ range }) => intervalsOf(range) !== null)
    .sort((a, b) => compareVersions(lowest(b), lowest(a)) || compareText(a.range, b.range));
  const common = intersectAll(ranges);
  const minimum = common.length > 0 ? startOf(common[0]) : null;
  const setsFloor = (demand: Demand): boolean =>
    minimum !== '0.0.0' && allowed(demand).some((part) => startOf(part) === minimum);
  return {
    range: minimum === null ? null : formatIntervals(common),
    minimum,
    floor: ranges.filter(setsFloor).flatMap((demand) => demand.packages),
    conflicts: minimum === null ? smallestConflict(ranges) : [],
    contradicts: target ? ranges.filter((demand) => !contains(allowed(demand), target)) : [],
    ranges,
    unreadable: demands.filter(({ range }) => intervalsOf(range) === null),
  };
}

/** Never wider than what is declared, and never for the sake of development packages, which users do not install. */
function narrowing(graph: Graph, engine: string, production: EngineNeeds): Fix[] {
  if (production.contradicts.length === 0) return [];
  const common = intersect(intervalsOf(graph.root.engines[engine]) ?? [], intersectAll(production.ranges));
  if (common.length === 0 || !isObject(graph.root.packageJson.engines)) return [];
  const range = formatIntervals(common).replace(/(?<=>=\d+\.\d+)\.0\b/g, '');
  const edit = editAt(manifestOf(graph.root), ['engines', engine], range);
  return [fixOf(`Declare only the versions of ${engine} that the production packages support.`, [edit], [])];
}

/** `targets` maps an engine to the version or range to check in place of the root's own. */
export function enginesFor(graph: Graph, targets: Record<string, unknown>): Record<string, Engine> {
  need(graph, 'engines');
  const asking = new Map<string, Package[]>(['node', ...Object.keys(graph.root.engines)].map((engine) => [engine, []]));
  for (const pkg of graph.packages) {
    if (pkg !== graph.root && !pkg.extraneous) for (const engine in pkg.engines) addTo(asking, engine, pkg);
  }
  const entries = [...asking].map(([engine, everybody]): [string, Engine] => {
    const packages = everybody.filter((pkg) => !platformPackages(graph).has(pkg));
    const platformOnly = needsOf(
      engine,
      everybody.filter((pkg) => platformPackages(graph).has(pkg)),
      null,
    ).ranges;
    const declared = own(graph.root.engines, engine) ?? null;
    const asked = own(targets, engine);
    const target = asked === undefined ? declared : String(asked);
    const intervals = target === null ? null : intervalsOf(target);
    if (asked !== undefined && intervals === null) throw new DepqueryError(`"${target}" is not a version or a range.`);
    const all = needsOf(engine, packages, intervals);
    if (declared !== null && intervalsOf(declared) === null)
      all.unreadable.unshift({ range: declared, packages: [graph.root] });
    const production = needsOf(
      engine,
      packages.filter(({ dev }) => !dev),
      intervals,
    );
    return [
      engine,
      {
        ...all,
        declared,
        target,
        production,
        platformOnly,
        fixes: target === declared ? narrowing(graph, engine, production) : [],
      },
    ];
  });
  return Object.fromEntries(entries);
}

export const engines = memoizeAnalysis((graph: Graph): Record<string, Engine> => enginesFor(graph, {}));
