import type { Change, Changes } from '../../prepare/analyses/changes.js';
import type { OriginChange } from '../../prepare/analyses/changes-origins.js';
import {
  CHANGE_KINDS,
  causeText,
  changeSummary,
  highlightsOf,
  platformsText,
  problemLists,
  versionsText,
} from '../../prepare/analyses/changes-wording.js';
import { PROBLEM_TITLES } from '../../prepare/analyses/wording.js';
import { queries } from '../../prepare/queries.js';
import { formatNumber, labelOf } from '../../src/base/format.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { badge, card, facts, muted, pageHeader, stats } from '../parts/layout.js';
import { packageLink, tagBadges } from '../parts/links.js';
import { addressOf, CHANGE_TEXTS, hashOf } from '../parts/origin.js';
import type { Column } from '../parts/table.js';
import { table } from '../parts/table.js';

function originsCard({ changedOrigins }: Changes): Child {
  if (!changedOrigins?.length) return null;
  const side = (title: string, field: 'before' | 'after'): Column<OriginChange> => ({
    title,
    cell: (row) => [h('div', null, addressOf(row[field])), hashOf(row[field])],
    style: 'path',
  });
  const what = ({ name, version, changed }: OriginChange): Child => [
    h('div', null, name, ' ', muted(version)),
    changed.map((kind) => [badge(CHANGE_TEXTS[kind], kind === 'hash-kind' ? 'warn' : 'bad'), ' ']),
  ];
  return card(
    'The same version, with another hash or address',
    `${queries.changes()}.changedOrigins`,
    table(
      changedOrigins,
      [{ title: 'Package', cell: what, style: 'quarter' }, side('Before', 'before'), side('After', 'after')],
      10,
    ),
  );
}

function render({ ask, graph, comparison }: PageContext): Child[] {
  const result = ask<Changes>(queries.changes());
  const installed = new Map(graph.packages.map((pkg) => [labelOf(pkg), pkg]));
  const nameCell = ({ name, after }: Change): Child => {
    const pkg = installed.get(`${name}@${after}`);
    return pkg ? packageLink(pkg, name) : name;
  };
  const titleOf = (kind: string): string => kind[0].toUpperCase() + kind.slice(1);
  const highlights = highlightsOf(result, 12);
  return [
    pageHeader('Changes', `${changeSummary(result)} since ${comparison?.base}.`),
    stats(...CHANGE_KINDS.map((kind) => ({ label: titleOf(kind), value: formatNumber(result[kind].length) }))),
    highlights.length > 0 &&
      card(
        'What follows from it',
        queries.changes(),
        facts(Object.fromEntries(highlights.map(({ label, text }) => [label, text]))),
      ),
    originsCard(result),
    problemLists(result).map(({ title, field, problems }) =>
      card(
        title,
        `${queries.changes()}.${field}`,
        table(
          problems,
          [
            {
              cell: ({ type }) => badge(PROBLEM_TITLES[type], field === 'newProblems' ? 'bad' : 'good'),
              style: 'quarter',
            },
            {
              cell: ({ message, fix }) => [h('div', null, message), field === 'newProblems' && h('div', 'advice', fix)],
            },
          ],
          10,
        ),
      ),
    ),
    CHANGE_KINDS.map(
      (kind) =>
        result[kind].length > 0 &&
        card(
          titleOf(kind),
          `${queries.changes()}.${kind}`,
          table(
            result[kind],
            [
              {
                title: 'Package',
                cell: (row) => [nameCell(row), tagBadges(row), ' ', muted(platformsText(row))],
                style: 'grow',
              },
              {
                title: 'Version',
                cell: (row) => [versionsText(row), ' ', row.change === 'major' && badge('major', 'warn')],
                style: 'quarter',
              },
              { title: 'Because of', cell: (row) => muted(causeText(row)) },
            ],
            25,
          ),
        ),
    ),
  ];
}

export const changes: Page = {
  id: 'changes',
  title: 'Changes',
  icon: 'M12 4v8M8 8h8M8 18h8',
  hidden: ({ comparison }) => comparison === null,
  render,
};
