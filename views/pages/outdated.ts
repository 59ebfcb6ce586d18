import { gapsIn, reasonsOf } from '../../prepare/graph/gaps.js';
import { queries } from '../../prepare/queries.js';
import type { Outdated } from '../../prepare/registry/outdated.js';
import { changeText, formatAge, outdatedSummary, updateAdvice } from '../../prepare/registry/wording.js';
import { listSome } from '../../src/base/format.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { badge, card, code, empty, muted, pageHeader } from '../parts/layout.js';
import { packageLink, tagBadges } from '../parts/links.js';
import { gapsCallout } from '../parts/registry.js';
import { table } from '../parts/table.js';
import { tabs } from '../parts/tabs.js';

function nameCell({ name, path, type, workspace, deprecated }: Outdated): Child {
  return [
    path === null ? name : packageLink({ name, path, version: null }),
    tagBadges({ dev: type === 'dev' }),
    workspace !== null && workspace !== '.' && muted(` in ${workspace}`),
    deprecated !== null && h('div', 'path', badge('deprecated', 'warn'), ' ', deprecated),
  ];
}

function render({ ask, graph, params }: PageContext): Child[] {
  const all = params.all !== undefined;
  const query = queries.outdated({ all });
  const rows = ask<Outdated[]>(query);
  const tone = (row: Outdated): 'bad' | 'good' | 'warn' | 'plain' =>
    row.breaking ? 'bad' : row.change === 'patch' ? 'good' : row.change ? 'warn' : 'plain';
  return [
    pageHeader(
      'Outdated',
      rows.length > 0 && outdatedSummary(rows),
      tabs(all ? 1 : 0, [
        ['Direct', route('outdated')],
        ['All', route('outdated', null, { all: '1' })],
      ]),
    ),
    gapsCallout(reasonsOf(gapsIn(graph, 'registry'))),
    rows.length === 0
      ? empty('Everything is up to date')
      : card(
          'Packages',
          query,
          table(rows, [
            { title: 'Package', cell: nameCell },
            {
              title: all ? 'Brought in by' : 'Range',
              cell: ({ direct, range, via }) => (direct ? range && code(range) : muted(listSome(via, 1))),
              style: 'wide',
            },
            { title: 'Current', cell: ({ current }) => current ?? '–' },
            {
              title: 'Wanted',
              cell: ({ wanted, current }) => (wanted === current ? muted(wanted) : (wanted ?? '?')),
              style: 'wide',
            },
            { title: 'Latest', cell: ({ latest }) => latest ?? '?' },
            { title: 'Change', cell: (row) => changeText(row) && badge(changeText(row), tone(row)) },
            { title: 'Age', cell: ({ ageDays }) => muted(formatAge(ageDays)), style: 'tight wide' },
            { title: 'To get latest', cell: (row) => muted(updateAdvice(row)), style: 'wide' },
          ]),
        ),
  ];
}

export const outdated: Page = {
  id: 'outdated',
  title: 'Outdated',
  icon: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2',
  render,
};
