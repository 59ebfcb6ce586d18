import type { Duplicate } from '../../prepare/analyses/duplicates.js';
import { CLASH_TITLE, dedupeCommands, describeSameVersion, verdictOf } from '../../prepare/analyses/wording.js';
import { queries } from '../../prepare/queries.js';
import { formatBytes, listSome, plural } from '../../src/base/format.js';
import { sum } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { copyable } from '../parts/copy.js';
import { edgeTable } from '../parts/edges.js';
import { fixView } from '../parts/fix.js';
import { badge, callout, card, columns, empty, muted, note, openAsQuery, pageHeader } from '../parts/layout.js';
import { packageLink, tagBadges } from '../parts/links.js';
import { table } from '../parts/table.js';
import { tabs } from '../parts/tabs.js';

function advice({ fixes, blocked, keep }: Duplicate): Child {
  if (keep === null)
    return callout('plain', 'No advice: this lockfile does not record the ranges. Make the report with --online.');
  const held = (blocked ?? []).slice(0, -1).filter(({ via }) => via.length > 0);
  return [
    fixes.map(fixView),
    held.length > 0 &&
      callout(
        'plain',
        held.map(({ version, via }) => h('p', null, `To drop ${version}, upgrade or replace ${listSome(via, 6)}.`)),
      ),
  ];
}

function details(item: Duplicate): Child[] {
  const query = queries.duplicates(item.name);
  const waste = item.wasted === null ? '' : `, ${formatBytes(item.wasted)} wasted`;
  const peer = item.clash ? ` ${CLASH_TITLE}.` : '';
  return [
    pageHeader(
      item.name,
      `${item.copies.length} copies${waste}.${peer}`,
      h('a', { class: 'as-query', href: route('duplicates') }, 'All duplicates'),
    ),
    advice(item),
    card(
      'Copies',
      `${query}.copies`,
      table(
        item.copies,
        [
          {
            cell: (pkg) => [
              packageLink(pkg),
              tagBadges(pkg),
              ' ',
              item.removableCopies?.includes(pkg) && badge('can go', 'good'),
            ],
            style: 'tight',
          },
          { cell: ({ path }) => path, style: 'path' },
        ],
        10,
      ),
      item.sameVersion.map((same) => note(describeSameVersion(same))),
    ),
    columns(
      (item.blocked ?? [])
        .slice(0, 30)
        .map(({ version, by }, at) =>
          card(`${version} stays for`, `${query}[0].blocked[${at}].by`, edgeTable(by, 'from', 6)),
        ),
    ),
  ];
}

function list(title: string, query: string, items: Duplicate[]): Child {
  return (
    items.length > 0 &&
    card(
      title,
      query,
      table(
        items,
        [
          { title: 'Package', cell: ({ name }) => h('a', { href: route('duplicates', name) }, name) },
          { title: 'Copies', cell: ({ copies }) => copies.length, style: 'number' },
          { title: 'Wasted', cell: ({ wasted }) => formatBytes(wasted), style: 'number' },
          { title: 'Versions', cell: ({ versions }) => listSome(versions, 4), style: 'wide' },
          {
            title: 'Advice',
            cell: (item) =>
              item.fixes.some(({ safe }) => safe) ? badge(verdictOf(item), 'good') : muted(verdictOf(item)),
            style: 'grow',
          },
        ],
        30,
      ),
    )
  );
}

function render({ ask, ref, params }: PageContext): Child[] {
  const all = ask<Duplicate[]>(queries.duplicates());
  const one = all.find(({ name }) => name === ref);
  if (one) return details(one);
  if (all.length === 0)
    return [
      pageHeader('Duplicates', null, openAsQuery(queries.duplicates())),
      empty('No duplicates', 'Every package is installed once.'),
    ];

  const onlyRemovable = params.show === 'removable';
  const query = queries.duplicates() + (onlyRemovable ? '.[removableCopies]' : '');
  const fixable = all.filter(({ remedy }) => remedy?.command);
  const waste = all[0].wasted === null ? '' : `, wasting ${formatBytes(sum(all, ({ wasted }) => wasted ?? 0))}`;
  const choice = tabs(onlyRemovable ? 1 : 0, [
    ['All', route('duplicates')],
    ['Can go', route('duplicates', null, { show: 'removable' })],
  ]);
  return [
    pageHeader(
      'Duplicates',
      `${plural(all.length, 'package is', 'packages are')} installed more than once${waste}.`,
      choice,
    ),
    fixable.length > 0 &&
      callout(
        'good',
        'Run ',
        dedupeCommands(fixable[0]).map((command, at) => [at > 0 && ', then ', copyable(command)]),
        ` to remove copies of ${listSome(
          fixable.map(({ name }) => name),
          4,
        )}.`,
      ),
    list(CLASH_TITLE, `${query}.[clash]`, ask(`${query}.[clash]`)),
    list(all[0].clash ? 'The others' : 'Packages', `${query}.[not clash]`, ask(`${query}.[not clash]`)),
    ask<Duplicate[]>(query).length === 0 &&
      empty('No copy can simply go', 'Each is held by a range. Open a package to see whose.'),
  ];
}

export const duplicates: Page = {
  id: 'duplicates',
  title: 'Duplicates',
  icon: 'M9 9h11v11H9zM5 15H4V4h11v1',
  count: ({ ask }) => ask<number>('duplicates.size()'),
  render,
};
