import type { Undeclared } from '../../prepare/analyses/undeclared.js';
import { describeImport, importNotes, remedyText } from '../../prepare/analyses/undeclared-wording.js';
import { internalsOf } from '../../prepare/graph/internals.js';
import { queries } from '../../prepare/queries.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { badge, card, code, empty, muted, openAsQuery, pageHeader } from '../parts/layout.js';
import { packageLink } from '../parts/links.js';
import { table } from '../parts/table.js';

function render({ ask, graph }: PageContext): Child[] {
  const query = queries.undeclared(graph.meta.collected.imports);
  const all = ask<Undeclared[]>(query);
  const isSoft = ({ inTry, typeOnly, lazy }: Undeclared): boolean => Boolean(inTry || typeOnly || lazy);
  const firm = all.filter((item) => !isSoft(item));
  const unread = internalsOf(graph).model.warnings.filter(({ topic }) => topic === 'ownImports' || topic === 'imports');
  const list = (title: string, test: string, items: Undeclared[]): Child =>
    items.length > 0 &&
    card(
      `${title} (${items.length})`,
      `${query}.[${test}]`,
      table(
        items,
        [
          { cell: (item) => [packageLink(item.package), h('div', 'path', `${item.file}:${item.line}`)], style: 'grow' },
          {
            cell: (item) => [
              h(
                'div',
                null,
                'imports ',
                h('b', null, item.resolvesTo ? packageLink(item.resolvesTo, item.name) : item.name),
                `${describeImport(item)} `,
                importNotes(item) && badge(importNotes(item)),
              ),
              muted(`${remedyText(item)} `),
              code(item.remedy.snippet),
            ],
          },
        ],
        20,
      ),
    );
  return [
    pageHeader(
      'Undeclared imports',
      'A package that imports what it does not declare works only while hoisting puts that thing nearby.',
      openAsQuery(query),
    ),
    all.length === 0 &&
      empty('No undeclared imports', !graph.meta.collected.imports && 'Only the project’s own code was read.'),
    list(
      'Can break',
      'not (inTry or typeOnly or lazy or maybeAlias)',
      firm.filter(({ maybeAlias }) => !maybeAlias),
    ),
    list(
      'Missing, or an alias',
      'maybeAlias and not (inTry or typeOnly)',
      firm.filter(({ maybeAlias }) => maybeAlias),
    ),
    list('Optional, or types only', 'inTry or typeOnly or lazy', all.filter(isSoft)),
    unread.length > 0 &&
      card(
        `Not read (${unread.length})`,
        null,
        table(unread, [{ cell: ({ path, message }) => `${path} ${message}` }], 5),
      ),
  ];
}

export const undeclared: Page = {
  id: 'undeclared',
  title: 'Undeclared',
  icon: 'M4 12h11M11 8l4 4-4 4M15 4h5v16h-5',
  render,
};
