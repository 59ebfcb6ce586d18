// The chains that lead to a package, drawn. It stays small, and says what it leaves out.

import type { Package } from '../../prepare/graph/types.js';
import { isOwn, reachBack, shortestChain } from '../../prepare/graph/walk.js';
import { plural } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import type { Host } from '../core/draw.js';
import { route } from '../core/routes.js';
import type { Link } from './layered-graph.js';
import { layered } from './layered-graph.js';
import { note } from './layout.js';

const MOST_BOXES = 18;
/** The first of these that fits is drawn. If none does, the drawing scrolls: a name is never cut. */
const COLUMNS = [5, 4];
const WIDEST_PAGE = 1360;
const PAGE_MARGINS = 74;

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
function columnsFor(chains: Package[][], most: number): number {
  const column = new Map<Package, number>();
  for (let round = 0; round < most; round++) {
    for (const chain of chains) {
      for (const [at, item] of chain.entries()) {
        column.set(item, Math.max(column.get(item) ?? 1, at === 0 ? 1 : (column.get(chain[at - 1]) ?? 1) + 1));
      }
    }
  }
  return Math.max(...column.values());
}

function pickChains(pkg: Package, most: number): Package[][] {
  const throughDependents = pkg.dependents.slice(0, MOST_BOXES).map(({ from }) => [...shortestChain(from), pkg]);
  const picked: Package[][] = [];
  for (const whole of [shortestChain(pkg), ...chainsFromDirect(pkg), ...throughDependents]) {
    if (whole.length < 2 || whole.indexOf(pkg) !== whole.length - 1) continue;
    // A long chain keeps its two ends, and a dotted line stands for the middle.
    const chain = whole.length > most ? [...whole.slice(0, 2), ...whole.slice(2 - most)] : whole;
    const together = [...picked, chain];
    if (unique(together.flat()).length <= MOST_BOXES && columnsFor(together, most) <= most) picked.push(chain);
  }
  return picked;
}

function linksOf(chain: Package[]): Link[] {
  return chain
    .slice(1)
    .map((to, at) => ({ from: chain[at], to, edge: chain[at].deps.find((edge) => edge.to === to) ?? null }));
}

export function whyGraph({ discovery }: Host, pkg: Package): Child {
  const room = Math.min(discovery.dom.content.clientWidth, WIDEST_PAGE) - PAGE_MARGINS;
  let boxes: Package[] = [];
  let drawing: HTMLElement | undefined;
  for (const most of COLUMNS) {
    const chains = pickChains(pkg, most);
    if (chains.length === 0)
      return note(isOwn(pkg) ? 'It is a part of the project.' : 'Nothing in the project needs it.');
    boxes = unique(chains.flat());
    const { element, width } = layered(boxes, chains.flatMap(linksOf), pkg);
    drawing = element;
    if (width <= room) break;
  }
  const hidden = [...reachBack([pkg])].filter((item) => !boxes.includes(item) && !item.extraneous).length;
  return [
    h('div', 'diagram from-end', drawing),
    hidden > 0 &&
      note(
        `${plural(hidden, 'more package leads', 'more packages lead')} to it. Dashed lines are peers, and dotted ones skip steps. `,
        h('a', { href: route('graph', pkg.path, { direction: 'up' }) }, 'Follow them in the graph'),
      ),
  ];
}
