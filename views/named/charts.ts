// The views that draw amounts and graphs.

import { isEdge, isGraph, isPackage, packageAt } from '../../prepare/graph/internals.js';
import { need } from '../../prepare/graph/topics.js';
import type { Edge, Package } from '../../prepare/graph/types.js';
import { listOf } from '../../prepare/methods/arguments.js';
import { type Amount, holdsBytes, packageIn, type Series, seriesOf } from '../../prepare/pages/series.js';
import { DepqueryError } from '../../src/base/errors.js';
import { formatBytes, formatNumber, plural } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import type { Drawing, NamedView } from '../core/draw.js';
import { layeredGraph } from '../parts/layered-graph.js';
import { muted, note } from '../parts/layout.js';
import { packageLink, packageRoute } from '../parts/links.js';
import { sizeTiles } from '../parts/size-tiles.js';
import { bar, table } from '../parts/table.js';
import { treeGraph } from '../parts/tree-graph.js';
import { treemap } from '../parts/treemap.js';
import { whyGraph } from '../parts/why-graph.js';

const TREEMAP_HEIGHT = 420;

function amountsFor(
  view: string,
  { label, value, unit }: Record<string, unknown>,
  data: unknown,
  drawing: Drawing,
): Series {
  if (value === undefined && listOf(data).every(isPackage)) need(drawing.graph, 'sizes');
  const series = seriesOf(data, {
    label: label === undefined ? undefined : (row) => drawing.read(label, row),
    value: value === undefined ? undefined : (row) => drawing.read(value, row),
    unit: unit ?? (typeof value === 'string' ? holdsBytes(value) && 'bytes' : undefined),
  });
  if (series) return series;
  throw new DepqueryError(`The view "${view}" needs rows with a number. Name it with the option "value".`);
}

function formatter({ inBytes }: Series): (amount: number) => string {
  return inBytes ? formatBytes : (amount) => (Number.isInteger(amount) ? formatNumber(amount) : amount.toFixed(2));
}

function isEmpty(data: unknown): boolean {
  return listOf(data).length === 0;
}

/** The packages of a list, or both ends of its edges. */
function packagesFor(view: string, data: unknown, { graph }: Drawing): Package[] {
  return unique(
    listOf(isGraph(data) ? data.root : data).flatMap((item) => {
      if (isEdge(item)) return [item.from, item.to ?? []].flat();
      const pkg = packageAt(graph, packageIn(item)?.path ?? '');
      if (!pkg) throw new DepqueryError(`The view "${view}" needs packages or edges.`);
      return pkg;
    }),
  );
}

export const chartViews: Record<string, NamedView> = {
  bars(options, data, drawing) {
    if (isEmpty(data)) return note('None.');
    const series = amountsFor('bars', options, data, drawing);
    const format = formatter(series);
    const most = series.items.reduce((top, { amount }) => Math.max(top, amount ?? 0), 0);
    return table<Amount>(
      series.items,
      [
        { cell: (item) => (item.package ? packageLink(item.package) : item.label) },
        { cell: ({ amount }) => amount !== null && amount > 0 && bar(amount, most), style: 'half' },
        { cell: ({ amount }) => (amount === null ? muted('unknown') : format(amount)), style: 'number shrink' },
      ],
      (options.limit as number | undefined) ?? 25,
      () => series.items.map(({ label, amount }) => ({ label, value: amount })),
    );
  },
  bar: ({ value, of }) => bar(Number(value), Number(of)),
  treemap(options, data, drawing) {
    if (isEmpty(data)) return note('None.');
    if (isGraph(data) || isPackage(data)) {
      need(drawing.graph, 'sizes');
      return treemap(
        sizeTiles(drawing.graph, isPackage(data) && data.kind === 'installed' ? data : 'top'),
        TREEMAP_HEIGHT,
      );
    }
    const series = amountsFor('treemap', options, data, drawing);
    const tiles = series.items.map(({ label, amount, package: pkg }) => ({
      label,
      amount: amount ?? 0,
      href: pkg && packageRoute(pkg),
    }));
    const unknown = series.items.filter(({ amount }) => amount === null).length;
    return [
      treemap(tiles, TREEMAP_HEIGHT, formatter(series)),
      unknown > 0 && note(`${plural(unknown, 'row has', 'rows have')} no known amount, and cannot be drawn.`),
    ];
  },
  'dependency-graph'({ direction }, data, drawing) {
    if (isEmpty(data)) return note('None.');
    const packages = packagesFor('dependency-graph', data, drawing);
    if (packages.length === 1) return treeGraph({ start: packages[0], up: direction === 'up' });
    const given = listOf(data).filter(isEdge);
    const edges: Edge[] = given.length > 0 ? given : packages.flatMap(({ deps }) => deps);
    return layeredGraph(packages, edges);
  },
  'why-graph'(_options, data, drawing) {
    const packages = packagesFor('why-graph', data, drawing);
    const rest = packages.length - 5;
    if (packages.length === 0) return note('None.');
    return [
      packages.slice(0, 5).map((pkg) => whyGraph(drawing, pkg)),
      rest > 0 && note(`${plural(rest, 'more package is', 'more packages are')} not drawn.`),
    ];
  },
};
