import { workspaceReport } from '../../prepare/analyses/workspaces.js';
import { ruleQuery } from '../../prepare/check/rules.js';
import { plural } from '../../src/base/format.js';
import type { Child } from '../core/dom.js';
import { drawView } from '../core/draw.js';
import type { Page, PageContext } from '../core/page.js';
import { pageHeader } from '../parts/layout.js';

/** More than these make a drawing that nobody can follow. */
const MOST_DRAWN = 30;

const LINKS = 'packages.[kind != "installed"].deps.[to and to.kind != "installed"]';

const RANGES = `(${ruleQuery({ rule: 'consistent-versions' })}).({ name, workspace: package, message }).sort(name asc)`;

function render(context: PageContext): Child[] {
  const rows = workspaceReport(context.graph).toSorted((a, b) => (b.size ?? b.packages) - (a.size ?? a.packages));
  const linked = rows.filter(({ uses, usedBy }) => uses.length + usedBy.length > 0);
  const differing = context.ask<number>(`${RANGES}.name.size()`);
  const cols = [
    { header: 'Workspace', data: 'workspace', style: 'quarter' },
    { header: 'Uses', data: 'uses' },
    { header: 'Used by', data: 'usedBy', style: 'wide' },
    { header: 'Packages', data: 'packages', content: 'text-numeric' },
    { header: 'Size', data: 'size', content: 'text:bytes()', style: 'number' },
  ].filter(({ data }) => data !== 'size' || rows[0].size !== null);
  const view = [
    {
      view: 'card',
      when: linked.length > 0 && linked.length <= MOST_DRAWN,
      title: 'Which uses which',
      query: LINKS,
      content: 'dependency-graph',
    },
    { view: 'card', title: 'What each needs', content: { view: 'table', cols, limit: 15 } },
    {
      view: 'card',
      title:
        differing > 0
          ? `Ranges that differ (${plural(differing, 'dependency', 'dependencies')})`
          : 'Ranges that differ',
      query: RANGES,
      emptyText: 'The workspaces agree on every range.',
      content: {
        view: 'table',
        limit: 15,
        cols: [
          { header: 'Dependency', data: 'name' },
          { header: 'Workspace', data: 'workspace' },
          { header: 'Difference', data: 'message' },
        ],
      },
    },
  ];
  return [
    pageHeader('Workspaces', [
      'Each is counted with the packages that it needs, through other workspaces too.',
      linked.length > MOST_DRAWN && ' Choose one in the sidebar to see a drawing of those that it uses.',
    ]),
    drawView(context, view, { value: rows }),
  ];
}

export const workspaces: Page = {
  id: 'workspaces',
  title: 'Workspaces',
  icon: 'M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h6v6h-6z',
  count: ({ graph }) => graph.workspaces.length,
  hidden: ({ whole }) => whole.workspaces.length === 0,
  render,
};
