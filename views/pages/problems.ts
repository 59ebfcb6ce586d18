import type { Problem } from '../../prepare/analyses/problem.js';
import { PROBLEM_TITLES } from '../../prepare/analyses/wording.js';
import { literal, queries } from '../../prepare/queries.js';
import { groupBy } from '../../src/base/util.js';
import type { Child } from '../core/dom.js';
import { drawFindings } from '../core/draw.js';
import type { Page, PageContext } from '../core/page.js';
import { empty, openAsQuery, pageHeader } from '../parts/layout.js';

const cols = [
  { style: 'quarter', content: 'package-link:package or name' },
  {
    content: [
      'text:message',
      { view: 'list', className: 'muted', data: 'details', whenData: true, limit: 20 },
      'fix{ when: fixes.[edits] }',
      { view: 'block', when: 'no fixes.[edits]', className: 'advice', content: 'text:fix' },
      {
        view: 'block',
        data: 'fixes.[no edits].commands',
        whenData: true,
        content: { view: 'comma-list', item: 'code{ copy: true }' },
      },
      {
        view: 'block',
        data: 'edges.[status != "ok"].from',
        whenData: true,
        content: ['muted:"Asked for by "', 'text'],
      },
    ],
  },
];

function render(context: PageContext): Child[] {
  const query = queries.problems();
  const limits =
    context.graph.meta.source === 'lockfile' && 'This was read from the lockfile; an install can show more.';
  const cards = [...groupBy(context.ask<Problem[]>(query), ({ type }) => type)].map(([type, { length }]) => ({
    view: 'card',
    title: `${PROBLEM_TITLES[type]} (${length})`,
    query: `${query}.[type = ${literal(type)}]`,
    content: { view: 'table', cols, limit: 20 },
  }));
  return [
    pageHeader(
      'Problems',
      'A stale install, missing and wrong versions, peer conflicts, leftovers and overrides without effect.',
      openAsQuery(query),
    ),
    drawFindings(
      context,
      query,
      empty('No problems', 'Every dependency is there, in a version its dependent accepts.', limits),
      cards,
    ),
  ];
}

export const problems: Page = {
  id: 'problems',
  title: 'Problems',
  icon: 'M12 4l9 16H3zM12 10v4M12 17v.1',
  count: ({ ask }) => ask<Problem[]>(queries.problems()).length,
  render,
};
