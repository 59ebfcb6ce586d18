// The chains that lead to a package, drawn. It stays small, and says what it leaves out.
import dagre from '@dagrejs/dagre';
import type { Edge, Package } from '../../prepare/graph/types.js';
import { isOwn, reachBack, shortestChain } from '../../prepare/graph/walk.js';
import { plural } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import { route } from '../core/routes.js';
import { BOX_HEIGHT, box, boxWidth, canvas, curve } from './diagram.js';
import { note } from './layout.js';

const MOST_BOXES = 18;
/** As many as fit side by side on a laptop. */
const MOST_COLUMNS = 5;
const WIDEST_BOX = 186;

/** For each direct dependency, its shortest chain down to the package. */
function chainsFromDirect(pkg: Package): Package[][] {
  const next = new Map<Package, Package | null>([[pkg, null]]);
  const chains: Package[][] = [];
  for (const lower of next.keys()) {
    for (const { from } of lower.dependents) {
      if (!isOwn(from)) {
        if (!next.has(from)) next.set(from, lower);
      } else if (chains.length < MOST_BOXES) {
        const chain = [from];
        for (let at: Package | null | undefined = lower; at; at = next.get(at)) chain.push(at);
        chains.push(chain);
      }
    }
  }
  return chains;
}

/** How many columns the chains need together; more than allowed if they form a cycle. */
function columnsFor(chains: Package[][]): number {
  const column = new Map<Package, number>();
  for (let round = 0; round < MOST_COLUMNS; round++) {
    for (const chain of chains) {
      for (const [at, item] of chain.entries()) {
        column.set(item, Math.max(column.get(item) ?? 1, at === 0 ? 1 : (column.get(chain[at - 1]) ?? 1) + 1));
      }
    }
  }
  return Math.max(...column.values());
}

function pickChains(pkg: Package): Package[][] {
  const throughDependents = pkg.dependents.slice(0, MOST_BOXES).map(({ from }) => [...shortestChain(from), pkg]);
  const picked: Package[][] = [];
  for (const whole of [shortestChain(pkg), ...chainsFromDirect(pkg), ...throughDependents]) {
    if (whole.length < 2 || whole.indexOf(pkg) !== whole.length - 1) continue;
    // A long chain keeps its two ends, and a dotted line stands for the middle.
    const chain = whole.length > MOST_COLUMNS ? [...whole.slice(0, 2), ...whole.slice(2 - MOST_COLUMNS)] : whole;
    const together = [...picked, chain];
    if (unique(together.flat()).length <= MOST_BOXES && columnsFor(together) <= MOST_COLUMNS) picked.push(chain);
  }
  return picked;
}

export function whyGraph(pkg: Package): Child {
  const chains = pickChains(pkg);
  if (chains.length === 0)
    return note(isOwn(pkg) ? 'It is a part of the project.' : 'Nothing in the project needs it.');
  const boxes = unique(chains.flat());
  const idOf = (item: Package): string => String(boxes.indexOf(item));
  const layout = new dagre.graphlib.Graph().setGraph({
    rankdir: 'LR',
    nodesep: 10,
    edgesep: 8,
    ranksep: 34,
    marginx: 18,
    marginy: 16,
  });
  for (const item of boxes) layout.setNode(idOf(item), { width: boxWidth(item, WIDEST_BOX), height: BOX_HEIGHT });
  const edges = new Map<string, [Package, Package, Edge | null]>();
  for (const chain of chains) {
    chain.slice(1).forEach((to, at) => {
      edges.set(`${idOf(chain[at])} ${idOf(to)}`, [
        chain[at],
        to,
        chain[at].deps.find((edge) => edge.to === to) ?? null,
      ]);
      layout.setEdge(idOf(chain[at]), idOf(to), {});
    });
  }
  dagre.layout(layout);

  const side = (item: Package, direction: number): { x: number; y: number } => {
    const { x, y, width } = layout.node(idOf(item));
    return { x: x + (direction * width) / 2, y };
  };
  const curves = [...edges.values()].map(([from, to, edge]) => {
    // Dagre has a bend for each column and each gap; those in the columns keep a line clear of the boxes.
    const bends = layout
      .edge(idOf(from), idOf(to))
      .points.slice(1, -1)
      .filter((_: unknown, at: number) => at % 2 === 1);
    return curve([side(from, 1), ...bends, side(to, -1)], edge);
  });
  const { width = 0, height = 0 } = layout.graph();
  const hidden = [...reachBack([pkg])].filter((item) => !boxes.includes(item) && !item.extraneous).length;
  return [
    h(
      'div',
      'diagram from-end',
      canvas(
        width,
        height,
        curves,
        boxes.map((item) => box(item, side(item, -1), boxWidth(item, WIDEST_BOX), item === pkg)),
      ),
    ),
    hidden > 0 &&
      note(
        `${plural(hidden, 'more package leads', 'more packages lead')} to it. Dashed lines are peers, and dotted ones skip steps. `,
        h('a', { href: route('graph', pkg.path, { direction: 'up' }) }, 'Follow them in the graph'),
      ),
  ];
}
