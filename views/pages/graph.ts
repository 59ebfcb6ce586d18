// The graph, opened a step at a time. Each package is drawn once, so it is a tree with faint links across.
import { hierarchy, tree } from 'd3-hierarchy';
import { packageAt } from '../../prepare/graph/internals.js';
import type { Edge, Package } from '../../prepare/graph/types.js';
import { literal } from '../../prepare/queries.js';
import { formatNumber, labelOf } from '../../src/base/format.js';
import { groupBy, unique } from '../../src/base/util.js';
import { type Child, h, replace } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { BOX_HEIGHT, box, canvas, curve } from '../parts/diagram.js';
import { card, note, openAsQuery, pageHeader } from '../parts/layout.js';
import { tabs } from '../parts/tabs.js';

const BOX_WIDTH = 250;
const COLUMN = BOX_WIDTH + 64;
const ROW = BOX_HEIGHT + 6;
const MARGIN = 20;
/** One click shows at most this many. */
const STEP = 30;

interface Branch {
  pkg: Package;
  children: Branch[];
  /** Set on the box that stands for the neighbours not shown yet. */
  rest?: number;
}

type Neighbours = (pkg: Package) => Package[];

/** `opened` has a path once for each click on it. */
function grow(start: Package, opened: string[], neighbours: Neighbours): Branch {
  const clicks = groupBy(opened, (path) => path);
  const branches = new Map<Package, Branch>([[start, { pkg: start, children: [] }]]);
  for (const [pkg, branch] of branches) {
    const room = ((clicks.get(pkg.path)?.length ?? 0) + (pkg === start ? 1 : 0)) * STEP;
    const fresh = room > 0 ? neighbours(pkg).filter((next) => !branches.has(next)) : [];
    branch.children = fresh.slice(0, room).map((next) => ({ pkg: next, children: [] }));
    for (const child of branch.children) branches.set(child.pkg, child);
    if (fresh.length > room) branch.children.push({ pkg, children: [], rest: fresh.length - room });
  }
  return branches.get(start) as Branch;
}

function render({ graph, ref, params, remember }: PageContext): Child[] {
  const start = (ref !== null && packageAt(graph, ref)) || graph.root;
  const up = params.direction === 'up';
  const edgesOf = (pkg: Package): Edge[] => (up ? pkg.dependents : pkg.deps);
  const farEnd = (edge: Edge): Package | undefined => (up ? edge.from : edge.to);
  const neighbours: Neighbours = (pkg) =>
    unique([
      ...(pkg === graph.root && !up ? graph.workspaces : []),
      ...edgesOf(pkg).flatMap((edge) => farEnd(edge) ?? []),
    ]);
  let opened = params.open?.split('\n') ?? [];
  const view = h('div', 'diagram graph-view');

  function change(pkg: Package, next: string[]): void {
    const placeOf = (): HTMLElement | undefined =>
      [...view.querySelectorAll<HTMLElement>('.box')].find((item) => item.dataset.path === pkg.path);
    const before = (placeOf()?.offsetTop ?? 0) - view.scrollTop;
    opened = next;
    remember({ direction: params.direction, open: opened.join('\n') }, { push: true });
    draw();
    // What was clicked stays under the pointer, and what it opened comes into view.
    view.scrollTop = (placeOf()?.offsetTop ?? 0) - before;
    view.scrollLeft = Math.max(
      view.scrollLeft,
      (placeOf()?.offsetLeft ?? 0) + COLUMN + BOX_WIDTH + MARGIN - view.clientWidth,
    );
  }

  function toggle(pkg: Package): Child {
    const isOpen = opened.includes(pkg.path);
    const { length } = neighbours(pkg);
    const onclick = (): void =>
      change(pkg, isOpen ? opened.filter((path) => path !== pkg.path) : [...opened, pkg.path]);
    return (
      length > 0 &&
      pkg !== start &&
      h(
        'button',
        { 'aria-expanded': String(isOpen), 'aria-label': `Open or close ${labelOf(pkg)}`, onclick },
        isOpen ? '−' : `+${length}`,
      )
    );
  }

  function draw(): void {
    const layout = tree<Branch>()
      .nodeSize([ROW, COLUMN])
      .separation((a, b) => (a.parent === b.parent ? 1 : 1.4));
    const nodes = layout(hierarchy(grow(start, opened, neighbours))).descendants();
    const top = Math.min(...nodes.map(({ x }) => x)) - MARGIN - BOX_HEIGHT / 2;
    const left = ({ x, y }: { x: number; y: number }, shift = 0): { x: number; y: number } => ({
      x: y + MARGIN + shift,
      y: x - top,
    });
    const nodeOf = new Map(nodes.filter(({ data }) => !data.rest).map((node) => [node.data.pkg, node]));

    const lines = [...nodeOf].flatMap(([pkg, node]) => {
      const linked = (pkg === start || opened.includes(pkg.path) ? neighbours(pkg) : []).flatMap(
        (next) => nodeOf.get(next) ?? [],
      );
      return unique([...(node.children ?? []), ...linked]).map((end) => {
        const edge = edgesOf(pkg).find((item) => farEnd(item) === end.data.pkg) ?? null;
        return {
          ends: [node, end],
          path: curve([left(node, BOX_WIDTH), left(end)], edge, end.parent === node ? '' : 'cross'),
        };
      });
    });
    const boxes = nodes.map((node) => {
      const { pkg, rest } = node.data;
      if (rest) {
        const more = h('button', { onclick: () => change(pkg, [...opened, pkg.path]) }, `${formatNumber(rest)} more`);
        return h(
          'div',
          {
            class: 'box rest',
            style: `left:${left(node).x}px;top:${left(node).y - BOX_HEIGHT / 2}px;width:${BOX_WIDTH}px`,
          },
          more,
        );
      }
      const element = box(pkg, left(node), BOX_WIDTH, pkg === start, toggle(pkg));
      element.dataset.path = pkg.path;
      const light = (on: boolean): void => {
        for (const { ends, path } of lines) if (ends.includes(node)) path.classList.toggle('lit', on);
      };
      element.addEventListener('pointerenter', () => light(true));
      element.addEventListener('pointerleave', () => light(false));
      return element;
    });
    const width = Math.max(...nodes.map(({ y }) => y)) + BOX_WIDTH + 2 * MARGIN;
    replace(
      view,
      canvas(
        width,
        Math.max(...nodes.map(({ x }) => x)) - top + MARGIN + BOX_HEIGHT / 2,
        lines.map(({ path }) => path),
        boxes,
      ),
    );
  }

  draw();
  // A tall first column would leave the start out of sight.
  requestAnimationFrame(() => {
    view.scrollTop = (view.querySelector<HTMLElement>('.current')?.offsetTop ?? 0) - view.clientHeight / 2;
  });
  const direction = tabs(up ? 1 : 0, [
    ['What it needs', route('graph', ref)],
    ['What needs it', route('graph', ref, { direction: 'up' })],
  ]);
  return [
    pageHeader(
      'Graph',
      `From ${labelOf(start)}. Click a number to open a package, or a name to go to its page.`,
      direction,
      openAsQuery(`findOne(${literal(start.path)}).${up ? 'allDependents' : 'allDependencies'}()`),
    ),
    card(
      null,
      null,
      view,
      note(
        'Dashed lines are peers, and faint ones lead to a package that is drawn elsewhere. Grey boxes are for development only.',
      ),
    ),
  ];
}

export const graph: Page = {
  id: 'graph',
  title: 'Graph',
  icon: 'M3 10h5v4H3zM16 4h5v4h-5zM16 16h5v4h-5zM8 12c5 0 3-6 8-6M8 12c5 0 3 6 8 6',
  render,
};
