// Draws a view description through Discovery, and says what its queries could not answer.

import type { ViewModel } from '@discoveryjs/discovery';
import { type Gap, gapsIn, reasonsOf } from '../../prepare/graph/gaps.js';
import { internalsOf } from '../../prepare/graph/internals.js';
import type { Answer } from '../../prepare/query/run.js';
import { memoize } from '../../src/base/util.js';
import type { Topic } from '../../src/model/topics.js';
import { failure } from '../parts/missing-data.js';
import { gapsCallout } from '../parts/registry.js';
import { append, type Child, h, replace } from './dom.js';
import type { Explorer } from './explorer.js';

export type Host = Explorer & { discovery: ViewModel };

/** Discovery's notation. Ours may hold functions; a stranger's comes through `checkedView`. */
export type View = string | { view: string; [option: string]: unknown } | View[];

/** What a named view may ask of the drawing that it is a part of. */
export interface Drawing extends Host {
  draw(view: View, data: unknown): Node;
  /** Runs a query of the description on `data`. */
  read(query: unknown, data: unknown): unknown;
  /** A part that fails on its own: if any query in it fails, the reason takes its place. */
  part(content: (drawing: Drawing) => Child): HTMLElement;
  /** Does work for this part. A failure gives undefined. */
  attempt<Result>(work: () => Result): Result | undefined;
  noteGaps(gaps: Gap[]): void;
}

export type NamedView = (options: Record<string, unknown>, data: unknown, drawing: Drawing) => Child;

/** The key of the drawing in Discovery's context. A query cannot read a symbol. */
const DRAWING = Symbol('drawing');

function drawingIn(context: unknown): Drawing | undefined {
  return (context as { [DRAWING]?: Drawing } | undefined)?.[DRAWING];
}

function partOf(host: Host, noteGaps: Drawing['noteGaps'], content: (drawing: Drawing) => Child): HTMLElement {
  const { discovery, graph } = host;
  const element = h('div', 'drawn');
  const topicGaps = memoize((topic: Topic) => gapsIn(graph, topic));
  let failed = false;
  const drawing: Drawing = {
    ...host,
    noteGaps,
    part: (inner) => partOf(host, noteGaps, inner),
    read: (query, data) => discovery.query(query as string, data, context),
    draw(view, data) {
      const fragment = document.createDocumentFragment();
      discovery.view.render(fragment, view as never, data, context);
      return fragment;
    },
    attempt(work) {
      if (failed) return undefined;
      try {
        internalsOf(graph).needed.clear();
        const result = work();
        for (const [topic, noted] of internalsOf(graph).needed) noteGaps([...topicGaps(topic), ...noted]);
        return result;
      } catch (error) {
        // What was drawn from a failed query would look like an empty answer, so none of it stays.
        if (!failed) replace(element, failure(host, error));
        failed = true;
        return undefined;
      }
    },
  };
  // `#.data` is the whole project, as it is everywhere in Discovery.
  const context = { data: graph, [DRAWING]: drawing };
  const children = drawing.attempt(() => content(drawing));
  if (!failed) append(element, children);
  return element;
}

export function drawView(host: Host, view: View, { value, gaps = [] }: Partial<Answer>): HTMLElement {
  const notice = h('div', 'drawn');
  const known = new Set<Gap>();
  let shown = 0;
  const noteGaps = (more: Gap[]): void => {
    for (const gap of more) known.add(gap);
    queueMicrotask(() => {
      if (shown < known.size) replace(notice, gapsCallout(reasonsOf([...known])));
      shown = known.size;
    });
  };
  noteGaps(gaps);
  return h(
    'div',
    'drawn',
    notice,
    partOf(host, noteGaps, ({ draw }) => draw(view, value)),
  );
}

/** What a query finds, or `none` if it finds nothing and nothing is unknown. */
export function drawFindings(host: Host, query: string, none: Child, view: View): Child {
  const answer = host.answer(query);
  if ((answer.value as unknown[]).length > 0) return drawView(host, view, answer);
  return gapsCallout(reasonsOf(answer.gaps)) || none;
}

export function defineNamedViews(discovery: ViewModel, views: Record<string, NamedView>): void {
  for (const [name, view] of Object.entries(views)) {
    const render = (
      element: HTMLElement | DocumentFragment,
      options: object,
      data: unknown,
      context: unknown,
    ): void => {
      const drawing = drawingIn(context);
      if (drawing)
        append(
          element,
          drawing.attempt(() => view({ ...options }, data, drawing)),
        );
      // Discovery's own frame writes plain text, outside any drawing.
      else element.append(String(data));
    };
    discovery.view.define(name, render, { tag: false } as never);
  }
  // Left to itself, Discovery would log a failed query and draw on.
  const query = discovery.query.bind(discovery);
  discovery.query = (text, data, context) => {
    const drawing = drawingIn(context);
    return drawing ? drawing.attempt(() => query(text, data, context)) : query(text, data, context);
  };
}
