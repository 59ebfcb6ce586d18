// Every page and view. To add a page, write it in pages/ and list it here.

import type { ViewModel } from '@discoveryjs/discovery';
import { h } from './core/dom.js';
import { defineNamedViews } from './core/draw.js';
import { supportKeyboard } from './core/keyboard.js';
import { definePage, type Page } from './core/page.js';
import { carryScope } from './core/scope.js';
import { chartViews } from './named/charts.js';
import { layoutViews } from './named/layout.js';
import { tableViews } from './named/table.js';
import { textViews } from './named/text.js';
import { advisories } from './pages/advisories.js';
import { changes } from './pages/changes.js';
import { checks } from './pages/checks.js';
import { duplicates } from './pages/duplicates.js';
import { edgePage } from './pages/edge.js';
import { engines } from './pages/engines.js';
import { graph } from './pages/graph.js';
import { licenses } from './pages/licenses.js';
import { outdated } from './pages/outdated.js';
import { overview } from './pages/overview.js';
import { packagePage } from './pages/package.js';
import { packages } from './pages/packages.js';
import { problems } from './pages/problems.js';
import { query } from './pages/query.js';
import { sizes } from './pages/sizes.js';
import { teamPage } from './pages/team.js';
import { undeclared } from './pages/undeclared.js';
import { unused } from './pages/unused.js';
import { workspaces } from './pages/workspaces.js';
import { empty } from './parts/layout.js';
import { defineSidebar } from './parts/sidebar.js';

/** The sidebar's groups, in order. */
const MENU: Page[][] = [
  [overview, changes, packages, workspaces, sizes, graph],
  [duplicates, problems, engines, licenses, undeclared, unused],
  [outdated, advisories],
  [checks, query],
];

const notFound: Page = {
  id: 'not-found',
  title: 'Not found',
  render: () => [empty('There is no such page', h('a', { href: '#' }, 'Go to the overview'))],
};

export function defineViews(discovery: ViewModel): void {
  defineNamedViews(discovery, { ...textViews, ...layoutViews, ...tableViews, ...chartViews });
  supportKeyboard(discovery);
  carryScope(discovery);
  for (const page of [...MENU.flat(), packagePage, edgePage, teamPage, notFound]) definePage(discovery, page);
  // Discovery's own two pages run code from the address, and a link to a report may be a stranger's.
  definePage(discovery, { ...query, id: 'discovery' });
  definePage(discovery, { ...notFound, id: 'views-showcase' });
  defineSidebar(discovery, MENU);

  const decode = discovery.decodePageHash.bind(discovery);
  discovery.decodePageHash = (hash) => {
    try {
      return decode(hash);
    } catch {
      return decode('#not-found');
    }
  };
}
