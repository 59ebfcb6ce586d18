// Boxes and curves, shared by the two drawings of the graph.

import type { Edge, Package } from '../../prepare/graph/types.js';
import { labelOf } from '../../src/base/format.js';
import { type Child, h, svg } from '../core/dom.js';
import { packageLink } from './links.js';

export const BOX_HEIGHT = 28;

export interface Point {
  x: number;
  y: number;
}

/** An estimate, since nothing can be measured before it is in the page. A longer label is cut. */
export function boxWidth(pkg: Package, most: number): number {
  return Math.min(most, labelOf(pkg).length * 7.2 + 24);
}

/** `at` is the middle of its left side. */
export function box(pkg: Package, at: Point, width: number, current: boolean, extra?: Child): HTMLElement {
  const kind = current ? 'current' : pkg.kind !== 'installed' ? 'own' : pkg.dev ? 'dev' : '';
  return h(
    'div',
    { class: `box ${kind}`, style: `left:${at.x}px;top:${at.y - BOX_HEIGHT / 2}px;width:${width}px` },
    packageLink(pkg),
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
    svg('svg', { width, height }, curves),
    boxes,
  );
}
