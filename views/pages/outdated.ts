import { queries } from '../../prepare/queries.js';
import type { Outdated } from '../../prepare/registry/outdated.js';
import { changeText, formatAge, outdatedSummary, updateAdvice } from '../../prepare/registry/wording.js';
import { listSome } from '../../src/base/format.js';
import type { Child } from '../core/dom.js';
import { drawFindings } from '../core/draw.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import type { Tone } from '../parts/layout.js';
import { empty, pageHeader } from '../parts/layout.js';
import { tabs } from '../parts/tabs.js';

const name = [
  'package-link{ data: { name, path, version: null }, text: name }',
  'badge{ when: type = "dev", text: type }',
  'muted{ when: workspace and workspace != ".", text: " in " + workspace }',
  {
    view: 'block',
    className: 'path',
    when: 'deprecated',
    content: ['badge{ text: "deprecated", tone: "warn" }', 'text:deprecated'],
  },
];

function change(row: Outdated): { text: string; tone: Tone } {
  return {
    text: changeText(row),
    tone: row.breaking ? 'bad' : row.change === 'patch' ? 'good' : row.change ? 'warn' : 'plain',
  };
}

function render(context: PageContext): Child[] {
  const all = context.params.all !== undefined;
  const query = queries.outdated({ all });
  const rows = context.ask<Outdated[]>(query);
  const cols = [
    { header: 'Package', content: name },
    {
      header: all ? 'Brought in by' : 'Range',
      style: 'wide',
      content: [
        'code{ when: direct and range, text: range }',
        { view: 'muted', when: 'not direct', data: ({ via }: Outdated) => listSome(via, 1) },
      ],
    },
    { header: 'Current', content: 'text:current or "–"' },
    {
      header: 'Wanted',
      style: 'wide',
      content: [
        'muted{ when: wanted and wanted = current, text: wanted }',
        'text{ when: no wanted or wanted != current, text: wanted or "?" }',
      ],
    },
    { header: 'Latest', content: 'text:latest or "?"' },
    { header: 'Change', content: { view: 'badge', data: change } },
    { header: 'Age', style: 'tight wide', data: 'ageDays', content: { view: 'muted', data: formatAge } },
    { header: 'To get latest', style: 'wide', data: updateAdvice, content: 'muted' },
  ];
  const choice = tabs(all ? 1 : 0, [
    ['Direct', route('outdated')],
    ['All', route('outdated', null, { all: '1' })],
  ]);
  return [
    pageHeader('Outdated', rows.length > 0 && outdatedSummary(rows), choice),
    drawFindings(context, query, empty('Everything is up to date'), {
      view: 'card',
      title: 'Packages',
      query,
      content: { view: 'table', cols },
    }),
  ];
}

export const outdated: Page = {
  id: 'outdated',
  title: 'Outdated',
  icon: 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 2',
  render,
};
