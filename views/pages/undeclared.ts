import { describeImport, importNotes, remedyText } from '../../prepare/analyses/undeclared-wording.js';
import { queries } from '../../prepare/queries.js';
import type { Child } from '../core/dom.js';
import type { View } from '../core/draw.js';
import { drawFindings, drawView } from '../core/draw.js';
import type { Page, PageContext } from '../core/page.js';
import { empty, openAsQuery, pageHeader } from '../parts/layout.js';

const GROUPS = {
  'Can break': 'not (inTry or typeOnly or lazy or maybeAlias)',
  'Missing, or an alias': 'maybeAlias and not (inTry or typeOnly or lazy)',
  'Optional, or types only': 'inTry or typeOnly or lazy',
};

const cols = [
  {
    style: 'grow',
    content: ['package-link:package', { view: 'block', className: 'path', content: 'text:file + ":" + line' }],
  },
  {
    content: [
      'text:"imports "',
      { view: 'block', className: 'imported', content: 'package-link{ data: { resolvesTo, name }, text: name }' },
      { view: 'text', data: describeImport },
      { view: 'badge', data: importNotes },
      {
        view: 'block',
        content: [{ view: 'muted', data: remedyText }, 'text:" "', 'code{ text: remedy.snippet, copy: true }'],
      },
    ],
  },
];

function render(context: PageContext): Child[] {
  const { imports } = context.graph.meta.collected;
  const query = queries.undeclared(imports);
  const list = (title: string, items: string, content: View): View => {
    const { length } = context.ask<unknown[]>(items);
    return { view: 'card', title: `${title} (${length})`, query: items, emptyText: false, content };
  };
  const cards = Object.entries(GROUPS).map(([title, test]) =>
    list(title, `${query}.[${test}]`, { view: 'table', cols, limit: 20 }),
  );
  const unread = 'warnings.[$["topic"] in ["ownImports", "imports"]].({ path, message })';
  return [
    pageHeader(
      'Undeclared imports',
      'A package that imports what it does not declare works only while hoisting puts that thing nearby.',
      openAsQuery(query),
    ),
    drawFindings(
      context,
      query,
      empty('No undeclared imports', !imports && 'Only the project’s own code was read.'),
      cards,
    ),
    context.graph.warnings.length > 0 && drawView(context, list('Not read', unread, 'table{ limit: 5 }'), {}),
  ];
}

export const undeclared: Page = {
  id: 'undeclared',
  title: 'Undeclared',
  icon: 'M4 12h11M11 8l4 4-4 4M15 4h5v16h-5',
  render,
};
