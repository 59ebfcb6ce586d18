import type { Problem } from '../../prepare/analyses/problem.js';
import { PROBLEM_TITLES } from '../../prepare/analyses/wording.js';
import { literal, queries } from '../../prepare/queries.js';
import { groupBy } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { card, empty, muted, openAsQuery, pageHeader } from '../parts/layout.js';
import { packageLink, packageLinks } from '../parts/links.js';
import { table } from '../parts/table.js';

function render({ ask, graph }: PageContext): Child[] {
  const all = ask<Problem[]>(queries.problems());
  const limits = graph.meta.source === 'lockfile' && 'This was read from the lockfile; an install can show more.';
  const header = pageHeader(
    'Problems',
    'Missing and wrong versions, peer conflicts, leftovers and overrides without effect.',
    openAsQuery(queries.problems()),
  );
  if (all.length === 0)
    return [header, empty('No problems', 'Every dependency is there, in a version its dependent accepts.', limits)];
  const askers = ({ edges }: Problem): Child =>
    packageLinks(
      edges.filter(({ status }) => status !== 'ok').map(({ from }) => from),
      2,
    );
  return [
    header,
    [...groupBy(all, ({ type }) => type)].map(([type, items]) =>
      card(
        `${PROBLEM_TITLES[type]} (${items.length})`,
        `${queries.problems()}.[type = ${literal(type)}]`,
        table(
          items,
          [
            { cell: (item) => (item.package ? packageLink(item.package) : item.name), style: 'quarter' },
            {
              cell: (item) => [
                h('div', null, item.message),
                h('div', 'advice', item.fix),
                item.edges.length > 0 && [muted('Asked for by '), askers(item)],
              ],
            },
          ],
          20,
        ),
      ),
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
