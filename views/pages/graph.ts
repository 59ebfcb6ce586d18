import { packageAt } from '../../prepare/graph/internals.js';
import { literal } from '../../prepare/queries.js';
import { labelOf } from '../../src/base/format.js';
import type { Child } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { card, note, openAsQuery, pageHeader } from '../parts/layout.js';
import { search } from '../parts/search.js';
import { tabs } from '../parts/tabs.js';
import { treeGraph, waysFrom } from '../parts/tree-graph.js';

function render({ graph, ref, params, remember }: PageContext): Child[] {
  const start = (ref !== null && packageAt(graph, ref)) || graph.root;
  const { direction, find } = params;
  const up = direction === 'up';
  return [
    pageHeader(
      'Graph',
      `From ${labelOf(start)}. Click a number to open a package, or a name to go to its page.`,
      search({
        label: 'Show the way to a package',
        packages: () => [...waysFrom(start, up).keys()],
        routeTo: ({ path }) => route('graph', ref, { direction, find: path }),
      }),
      tabs(up ? 1 : 0, [
        ['What it needs', route('graph', ref)],
        ['What needs it', route('graph', ref, { direction: 'up' })],
      ]),
      openAsQuery(`findOne(${literal(start.path)}).${up ? 'allDependents' : 'allDependencies'}()`),
    ),
    card(
      null,
      null,
      treeGraph({
        start,
        up,
        opened: params.open?.split('\n'),
        target: find === undefined ? null : packageAt(graph, find),
        onChange: (opened) => remember({ direction, find, open: opened.join('\n') }, { push: true }),
      }),
      note(
        'Dashed lines are peers, and faint ones lead to a package that is drawn elsewhere. Gray boxes are for development only. A red mark is a problem.',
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
