// The graph, opened a step at a time. A package is drawn once under each of its names, with faint links across.
import { hierarchy, tree } from 'd3-hierarchy';
import { internalsOf } from '../../prepare/graph/internals.js';
import type { Edge, Package } from '../../prepare/graph/types.js';
import { formatNumber, labelOf } from '../../src/base/format.js';
import { groupBy, unique } from '../../src/base/util.js';
import { type Child, h, replace } from '../core/dom.js';
import { aliasOf, boxFor, canvas, curve, drawBox, type Point, placeOf } from './diagram.js';

const BOX_HEIGHT = 28;
const ROW = BOX_HEIGHT + 6;
const NARROWEST = 150;
const BUTTON_WIDTH = 44;
const GAP = 48;
const MARGIN = 20;
/** One click shows at most this many. */
const STEP = 30;

export interface TreeOptions {
  start: Package;
  /** Follow dependents instead of dependencies. */
  up: boolean;
  /** The path of each package, once for each click on it. */
  opened?: string[];
  /** A package to open the way to. */
  target?: Package | null;
  onChange?(opened: string[]): void;
}

/** A step to a neighbour. The root has no edge to its workspaces. */
interface Step {
  key: string;
  pkg: Package;
  alias: string | null;
  edge: Edge | null;
}

interface Branch extends Step {
  children: Branch[];
  /** Set on the box that stands for the neighbours not shown yet. */
  rest?: number;
}

function stepTo(pkg: Package, edge: Edge | null = null, alias: string | null = null): Step {
  return { key: `${alias ?? ''} ${pkg.path}`, pkg, alias, edge };
}

function stepsFrom(pkg: Package, up: boolean): Step[] {
  const { root, workspaces } = internalsOf(pkg).graph;
  const steps = up
    ? pkg.dependents.map((edge) => stepTo(edge.from, edge))
    : [
        ...(pkg === root ? workspaces.filter((item) => item !== root).map((item) => stepTo(item)) : []),
        ...pkg.deps.flatMap((edge) => (edge.to ? stepTo(edge.to, edge, aliasOf(edge)) : [])),
      ];
  return [...new Map(steps.map((step) => [step.key, step])).values()];
}

/** For each package that can be reached from `start`, the one before it on a shortest way, and the step from there. */
export function waysFrom(start: Package, up: boolean): Map<Package, [Package, Step] | null> {
  const ways = new Map<Package, [Package, Step] | null>([[start, null]]);
  for (const pkg of ways.keys())
    for (const step of stepsFrom(pkg, up)) if (!ways.has(step.pkg)) ways.set(step.pkg, [pkg, step]);
  return ways;
}

/** For each package on the way to the target, the next step. */
function wayTo({ start, up, target }: TreeOptions): Map<Package, Step> {
  const next = new Map<Package, Step>();
  const ways = target ? waysFrom(start, up) : null;
  for (let way = target && ways?.get(target); way; way = ways?.get(way[0])) next.set(...way);
  return next;
}

function grow({ start, up }: TreeOptions, opened: string[], way: Map<Package, Step>): Branch {
  const clicks = groupBy(opened, (path) => path);
  const top: Branch = { ...stepTo(start), children: [] };
  const branches = [top];
  const taken = new Set([top, ...way.values()].map(({ key }) => key));
  const onWay = new Set(taken);
  for (const branch of branches) {
    const { pkg } = branch;
    const room = ((clicks.get(pkg.path)?.length ?? 0) + (branch === top ? 1 : 0)) * STEP;
    const fresh = room > 0 ? stepsFrom(pkg, up).filter(({ key }) => !taken.has(key)) : [];
    const steps = fresh.slice(0, room);
    const next = onWay.has(branch.key) && way.get(pkg);
    if (next) steps.splice(steps.length / 2, 0, next);
    branch.children = steps.map((step) => ({ ...step, children: [] }));
    for (const { key } of steps) taken.add(key);
    branches.push(...branch.children);
    if (fresh.length > room) branch.children.push({ ...stepTo(pkg), children: [], rest: fresh.length - room });
  }
  return top;
}

export function treeGraph(options: TreeOptions): HTMLElement {
  const { start, up, target, onChange } = options;
  const way = wayTo(options);
  let opened = options.opened ?? [];
  const view = h('div', 'diagram graph-view');
  const elementOf = ({ path }: Package): HTMLElement | undefined =>
    [...view.querySelectorAll<HTMLElement>('.box')].find((item) => item.dataset.path === path);

  function change(pkg: Package, next: string[]): void {
    const before = (elementOf(pkg)?.offsetTop ?? 0) - view.scrollTop;
    opened = next;
    onChange?.(opened);
    draw();
    // What was clicked stays under the pointer and keeps the focus, and what it opened comes into view.
    const element = elementOf(pkg) as HTMLElement;
    (element.querySelector('button') ?? element.querySelector('a'))?.focus({ preventScroll: true });
    view.scrollTop = element.offsetTop - before;
    view.scrollLeft = Math.max(
      view.scrollLeft,
      element.offsetLeft + 2 * element.offsetWidth + 2 * GAP - view.clientWidth,
    );
  }

  function toggle(pkg: Package): Child {
    const isOpen = opened.includes(pkg.path);
    const { length } = stepsFrom(pkg, up);
    const onclick = (): void =>
      change(pkg, isOpen ? opened.filter((path) => path !== pkg.path) : [...opened, pkg.path]);
    const text = isOpen ? '−' : `+${length}`;
    const attributes = {
      'aria-expanded': String(isOpen),
      'aria-label': `${text}: Open or close ${labelOf(pkg)}`,
      onclick,
    };
    return length > 0 && pkg !== start && h('button', attributes, text);
  }

  function draw(): void {
    const layout = tree<Branch>()
      .nodeSize([ROW, 1])
      .separation((a, b) => (a.parent === b.parent ? 1 : 1.4));
    // Depth first, so that the Tab key goes from a package to what it opened.
    const nodes: ReturnType<typeof layout>[] = [];
    layout(hierarchy(grow(options, opened, way))).eachBefore((node) => nodes.push(node));
    const boxes = new Map(nodes.map((node) => [node, boxFor(node.data.pkg, node.data.alias, false)]));
    // A column is as wide as its longest name.
    const widths: number[] = [];
    for (const [{ depth, data }, { width }] of boxes)
      widths[depth] = Math.max(widths[depth] ?? NARROWEST, data.rest ? 0 : width + (depth > 0 ? BUTTON_WIDTH : 0));
    const lefts = [MARGIN];
    for (const width of widths) lefts.push((lefts.at(-1) as number) + width + GAP);
    const top = Math.min(...nodes.map(({ x }) => x)) - MARGIN - BOX_HEIGHT / 2;
    const left = ({ x, depth }: (typeof nodes)[0], shift = 0): Point => ({ x: lefts[depth] + shift, y: x - top });
    const nodeOf = new Map(nodes.filter(({ data }) => !data.rest).map((node) => [node.data.key, node]));

    const lines = [...nodeOf.values()].flatMap((node) => {
      const { pkg } = node.data;
      const steps = stepsFrom(pkg, up);
      const linked = (pkg === start || opened.includes(pkg.path) ? steps : []).flatMap(
        ({ key }) => nodeOf.get(key) ?? [],
      );
      return unique([...(node.children ?? []), ...linked]).map((end) => {
        const edge = end.data.rest ? null : (steps.find(({ key }) => key === end.data.key)?.edge ?? null);
        const style = end.parent !== node ? 'cross' : way.get(pkg)?.key === end.data.key ? 'way' : '';
        return { ends: [node, end], path: curve([left(node, widths[node.depth]), left(end)], edge, style) };
      });
    });
    const elements = [...boxes].map(([node, measured]) => {
      const { pkg, rest } = node.data;
      const box = { ...measured, width: widths[node.depth] };
      if (rest) {
        const more = h('button', { onclick: () => change(pkg, [...opened, pkg.path]) }, `${formatNumber(rest)} more`);
        return h('div', { class: 'box rest', style: placeOf(left(node), box) }, more);
      }
      const element = drawBox(box, left(node), pkg === start || pkg === target, toggle(pkg));
      for (const type of ['pointerenter', 'pointerleave', 'focusin', 'focusout']) {
        element.addEventListener(type, () => {
          for (const { ends, path } of lines)
            if (ends.includes(node)) path.classList.toggle('lit', /enter|in$/.test(type));
        });
      }
      return element;
    });
    const height = Math.max(...nodes.map(({ x }) => x)) - top + MARGIN + BOX_HEIGHT / 2;
    const paths = lines.map(({ path }) => path);
    replace(view, canvas((lefts.at(-1) as number) - GAP + MARGIN, height, paths, elements));
  }

  draw();
  // A tall first column would leave the start out of sight.
  requestAnimationFrame(() => {
    const { offsetTop, offsetLeft, offsetWidth } = ((target && elementOf(target)) ?? elementOf(start)) as HTMLElement;
    view.scrollTo(offsetLeft + offsetWidth + MARGIN - view.clientWidth, offsetTop - view.clientHeight / 2);
  });
  return view;
}
