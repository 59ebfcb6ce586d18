// A query's result, in each of the shapes that fit it.

import { reasonsOf } from '../../prepare/graph/gaps.js';
import { isEdge } from '../../prepare/graph/internals.js';
import { listOf } from '../../prepare/methods/arguments.js';
import type { CheckedView } from '../../prepare/pages/catalog.js';
import { packageIn, seriesOf } from '../../prepare/pages/series.js';
import { isFlat, toGrid, withBriefEdges } from '../../prepare/query/grid.js';
import { toPlain } from '../../prepare/query/plain.js';
import type { Answer } from '../../prepare/query/run.js';
import { plural } from '../../src/base/format.js';
import { type Child, h } from '../core/dom.js';
import { drawView, type Host, type View } from '../core/draw.js';
import { callout, card, note } from './layout.js';
import { gapsCallout } from './registry.js';

/** Each is a view, so it can be saved as a page. */
export const SHAPES = {
  Table: 'table',
  Tree: 'struct{ expanded: 2 }',
  Bars: 'bars',
  Treemap: 'treemap',
  Graph: 'dependency-graph',
  Text: 'text',
} satisfies Record<string, View>;

export type Shape = keyof typeof SHAPES;

const SAMPLES = 200;
/** These bring a frame of their own. */
const FRAMED = ['grid', 'stat', 'callout', 'fix'];

/** The best comes first. */
export function shapesOf(value: unknown): Shape[] {
  if (typeof value !== 'object' || value === null) return ['Text'];
  const items = listOf(value);
  const isList = Array.isArray(value);
  const sample = isList ? toGrid(withBriefEdges(toPlain(items.slice(0, SAMPLES)) as unknown[])).rows : [];
  const amounts = seriesOf(value)?.items.some(({ amount }) => amount !== null && amount > 0);
  const isGraph = items.length > 0 && items.every((item) => isEdge(item) || packageIn(item) !== null);
  const plain: Shape[] = !isList
    ? ['Tree']
    : sample.every((row) => row.every(isFlat))
      ? ['Table', 'Tree']
      : ['Tree', 'Table'];
  return [...plain, ...(amounts ? (['Bars', 'Treemap'] as const) : []), ...(isGraph ? (['Graph'] as const) : [])];
}

export function warningsOf({ warnings }: Answer): Child {
  return warnings.map((warning) => callout('warn', h('pre', { tabindex: 0 }, warning)));
}

export function resultCard(host: Host, answer: Answer, shape: Shape | 'JSON', corner: Node): HTMLElement {
  const { value, gaps } = answer;
  const isEmpty = Array.isArray(value) && value.length === 0;
  const body =
    shape === 'JSON'
      ? h('pre', { tabindex: 0 }, JSON.stringify(toPlain(value), null, 2))
      : isEmpty
        ? note('No results.')
        : drawView(host, SHAPES[shape], { value: value ?? null });
  return h(
    'div',
    'drawn',
    gapsCallout(reasonsOf(gaps)),
    card(
      Array.isArray(value) ? plural(value.length, 'result') : 'Result',
      corner,
      h('div', `result ${shape === 'Text' ? 'single-value' : ''}`, body),
    ),
  );
}

/** A view that someone wrote. Unless it brings cards of its own, it gets one around it. */
export function customView(host: Host, views: CheckedView[], answer: Answer): HTMLElement {
  const hasCards = JSON.stringify(views).includes('"view":"card"') || views.every(({ view }) => FRAMED.includes(view));
  const drawn = drawView(host, views, answer);
  return h('div', 'drawn custom', hasCards ? drawn : card(null, null, h('div', 'drawn card-content', drawn)));
}
