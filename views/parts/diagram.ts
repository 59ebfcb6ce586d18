// Boxes and curves, shared by the drawings of the graph.

import type { Problem } from '../../prepare/analyses/problem.js';
import { problems } from '../../prepare/analyses/problems.js';
import { internalsOf, recordOf } from '../../prepare/graph/internals.js';
import type { Edge, Graph, Package } from '../../prepare/graph/types.js';
import { formatBytes, labelOf } from '../../src/base/format.js';
import { addTo, memoize, memoizeWeakly, unique } from '../../src/base/util.js';
import { type Child, h, svg } from '../core/dom.js';
import { packageRoute } from './links.js';

export interface Point {
  x: number;
  y: number;
}

/** What a box says. A `tall` one has its details below its name, which makes it narrower. */
export interface Box {
  pkg: Package;
  name: string;
  details: string;
  faults: string[];
  tall: boolean;
  width: number;
  height: number;
}

/** The same as in diagram.css. */
const FONTS = { name: '500 12.5px', details: '11.5px' };
const FAMILY = 'Inter, system-ui, -apple-system, "Segoe UI", sans-serif';
const PADDING = 22;
const MARK_WIDTH = 21;
const GAP = 6;
/** No real name comes near this, but a stranger's may. */
const WIDEST = 560;

const ruler = memoize((font: string) => {
  const context = h('canvas').getContext('2d') as CanvasRenderingContext2D;
  context.font = `${font} ${FAMILY}`;
  return context;
});

const problemsByPackage = memoizeWeakly((graph: Graph) => {
  const found = new Map<Package, Problem[]>();
  for (const problem of problems(graph)) {
    const askers = problem.edges.filter(({ status }) => status !== 'ok').map(({ from }) => from);
    for (const pkg of unique([problem.package ?? [], askers].flat())) addTo(found, pkg, problem);
  }
  return found;
});

function faultsOf(pkg: Package): string[] {
  const { registry } = recordOf(pkg);
  return [
    ...(problemsByPackage(internalsOf(pkg).graph).get(pkg) ?? []).map(({ message }) => message),
    ...(registry?.advisories ?? []).map(({ severity, title }) => `${severity}: ${title}`),
    ...(registry?.deprecated ? ['It is deprecated.'] : []),
  ];
}

/** The name under which an edge knows its package, if that is not the package's own. */
export function aliasOf(edge: Edge | null): string | null {
  return edge?.to && edge.aliasOf !== null && edge.name !== edge.to.name ? edge.name : null;
}

export function boxFor(pkg: Package, alias: string | null, mayBeTall: boolean): Box {
  const { size } = recordOf(pkg);
  const name = alias ?? pkg.name ?? labelOf(pkg);
  const release = alias === null ? pkg.version : labelOf(pkg);
  const details = [release, size && pkg.kind === 'installed' && formatBytes(size.self)].filter(Boolean).join(' · ');
  const faults = faultsOf(pkg);
  const tall = mayBeTall && details !== '';
  const [first, second] = [ruler(FONTS.name).measureText(name).width, ruler(FONTS.details).measureText(details).width];
  const width =
    (tall ? Math.max(first, second) : first + GAP + second) + PADDING + (faults.length > 0 ? MARK_WIDTH : 0);
  return { pkg, name, details, faults, tall, width: Math.min(WIDEST, Math.ceil(width)), height: tall ? 40 : 28 };
}

/** `at` is the middle of its left side. */
export function placeOf(at: Point, { width, height }: Pick<Box, 'width' | 'height'>): string {
  return `left:${at.x}px;top:${at.y - height / 2}px;width:${width}px;height:${height}px`;
}

export function drawBox(box: Box, at: Point, current: boolean, extra?: Child): HTMLElement {
  const { pkg, name, details, faults, tall } = box;
  const kind = current ? 'current' : pkg.kind !== 'installed' ? 'own' : pkg.dev ? 'dev' : '';
  const warning = faults.slice(0, 5).join('\n');
  return h(
    'div',
    { class: `box ${kind}${tall ? ' tall' : ''}`, style: placeOf(at, box), 'data-path': pkg.path },
    h('a', { href: packageRoute(pkg), title: pkg.path }, h('b', null, name), ' ', h('span', null, details)),
    warning && h('span', { class: 'mark', role: 'img', title: warning, 'aria-label': warning }, '!'),
    extra,
  );
}

/** `edge` is null for a line that stands for several steps. */
export function curve(points: Point[], edge: Edge | null, extraClass = ''): SVGElement {
  const steps = points.slice(1).map((to, at) => {
    const middle = (points[at].x + to.x) / 2;
    return `C${middle},${points[at].y} ${middle},${to.y} ${to.x},${to.y}`;
  });
  const style = edge === null ? 'elided' : edge.status === 'invalid' ? 'invalid' : edge.type;
  const title = edge
    ? `${labelOf(edge.from)} wants ${edge.name} ${edge.version ?? ''} (${edge.type})`
    : 'through more packages';
  return svg(
    'path',
    { class: `${style} ${extraClass}`, d: `M${points[0].x},${points[0].y}${steps.join('')}` },
    svg('title', null, title),
  );
}

export function canvas(width: number, height: number, curves: Child, boxes: Child): HTMLElement {
  return h(
    'div',
    { class: 'canvas', style: `width:${width}px;height:${height}px` },
    svg('svg', { width, height, 'aria-hidden': 'true' }, curves),
    boxes,
  );
}
