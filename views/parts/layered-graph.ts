// A few packages in columns, with every link between them.
import dagre from '@dagrejs/dagre';
import type { Edge, Package } from '../../prepare/graph/types.js';
import { formatNumber } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import { aliasOf, boxFor, canvas, curve, drawBox, type Point } from './diagram.js';
import { note } from './layout.js';

export interface Link {
  from: Package;
  to: Package;
  /** Null if it stands for several steps. */
  edge: Edge | null;
}

/** Beyond these, laying it out takes seconds and nobody can read it. */
const MOST_BOXES = 60;
const MOST_LINKS = 150;

/** A package goes by its aliases where it has no other name among these links. */
function nameAmong(pkg: Package, links: Link[]): string | null {
  const names = links
    .filter(({ to }) => to === pkg)
    .flatMap(({ from }) => from.deps.filter(({ to }) => to === pkg).map(aliasOf));
  return names.length === 0 || names.includes(null) ? null : unique(names).join(', ');
}

export function layered(
  packages: Package[],
  links: Link[],
  current?: Package,
): { element: HTMLElement; width: number } {
  const boxes = packages.map((pkg) => boxFor(pkg, nameAmong(pkg, links), true));
  const idOf = (pkg: Package): string => String(packages.indexOf(pkg));
  const layout = new dagre.graphlib.Graph().setGraph({
    rankdir: 'LR',
    nodesep: 8,
    edgesep: 8,
    ranksep: 30,
    marginx: 14,
    marginy: 14,
  });
  for (const { pkg, width, height } of boxes) layout.setNode(idOf(pkg), { width, height });
  const distinct = new Map(links.map((link) => [`${idOf(link.from)} ${idOf(link.to)}`, link]));
  for (const { from, to } of distinct.values()) layout.setEdge(idOf(from), idOf(to), {});
  dagre.layout(layout);

  const side = (pkg: Package, direction: number): Point => {
    const { x, y, width } = layout.node(idOf(pkg));
    return { x: x + (direction * width) / 2, y };
  };
  const curves = [...distinct.values()].map(({ from, to, edge }) => {
    // Dagre has a bend for each column and each gap; those in the columns keep a line clear of the boxes.
    const bends = layout
      .edge(idOf(from), idOf(to))
      .points.slice(1, -1)
      .filter((_: unknown, at: number) => at % 2 === 1);
    // In a cycle, one link runs from right to left.
    const way = side(from, 0).x < side(to, 0).x ? 1 : -1;
    return curve([side(from, way), ...bends, side(to, -way)], edge);
  });
  const { width = 0, height: boxesEnd = 0 } = layout.graph();
  // Dagre's height leaves out a line that bends below the last box.
  const bendsEnd = layout.edges().flatMap((edge) => layout.edge(edge).points.map(({ y }: Point) => y + 10));
  const height = Math.max(boxesEnd, ...bendsEnd);
  const drawn = boxes.map((box) => drawBox(box, side(box.pkg, -1), box.pkg === current));
  return { element: canvas(width, height, curves, drawn), width };
}

/** The first layout is much slower than the next, because dagre's code is compiled as it is met. */
export function warmUpLayout(): void {
  const layout = new dagre.graphlib.Graph().setGraph({ rankdir: 'LR' });
  for (const id of 'abcde') layout.setNode(id, { width: 1, height: 1 });
  for (const [from, to] of ['ab', 'ac', 'bd', 'cd', 'de', 'ae', 'be']) layout.setEdge(from, to, {});
  dagre.layout(layout);
}

/** The packages with the edges that join two of them, as far as that stays readable. */
export function layeredGraph(all: Package[], edges: Edge[]): Child {
  const linksAmong = (kept: Package[]): Link[] =>
    edges.flatMap((edge) => {
      const { from, to } = edge;
      return to && to !== from && kept.includes(from) && kept.includes(to) ? [{ from, to, edge }] : [];
    });
  let packages = all.slice(0, MOST_BOXES);
  while (linksAmong(packages).length > MOST_LINKS) packages = packages.slice(0, Math.floor(packages.length * 0.9));
  return [
    h('div', 'diagram', layered(packages, linksAmong(packages)).element),
    packages.length < all.length &&
      note(
        `Only the first ${packages.length} of ${formatNumber(all.length)} packages are drawn. Narrow the query to see others.`,
      ),
  ];
}
