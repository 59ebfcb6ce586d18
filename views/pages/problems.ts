import type { Problem } from '../../prepare/analyses/problem.js';
import { PROBLEM_TITLES } from '../../prepare/analyses/wording.js';
import { hasEdits } from '../../prepare/fixes/fix.js';
import { literal, queries } from '../../prepare/queries.js';
import { groupBy } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { fixView } from '../parts/fix.js';
import { card, empty, muted, openAsQuery, pageHeader } from '../parts/layout.js';
import { packageLink, packageLinks } from '../parts/links.js';
import { table } from '../parts/table.js';

const MOST_DETAILS = 20;

function render({ ask, graph }: PageContext): Child[] {
  const all = ask<Problem[]>(queries.problems());
  const limits = graph.meta.source === 'lockfile' && 'This was read from the lockfile; an install can show more.';
  const header = pageHeader(
    'Problems',
    'A stale install, missing and wrong versions, peer conflicts, leftovers and overrides without effect.',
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
                item.details.slice(0, MOST_DETAILS).map((detail) => h('div', null, muted(detail))),
                item.details.length > MOST_DETAILS && muted(`and ${item.details.length - MOST_DETAILS} more`),
                item.fixes.some(hasEdits) ? item.fixes.map(fixView) : h('div', 'advice', item.fix),
                item.edges.some(({ status }) => status !== 'ok') && [muted('Asked for by '), askers(item)],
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
