import type { ViewModel } from '@discoveryjs/discovery';
import { findPackages } from '../../prepare/analyses/find.js';
import { sortDepth } from '../../prepare/graph/walk.js';
import { DepqueryError } from '../../src/base/errors.js';
import { formatNumber } from '../../src/base/format.js';
import { memoizeWeakly, own } from '../../src/base/util.js';
import { append, type Child, h, replace } from '../core/dom.js';
import { type Explorer, explorerOf } from '../core/explorer.js';
import { favoritesOf, onFavoritesChange } from '../core/favorites.js';
import { focusPage } from '../core/keyboard.js';
import type { Page } from '../core/page.js';
import { route } from '../core/routes.js';
import { scopeOf } from '../core/scope.js';
import { icon } from './layout.js';
import { packageLink, packageRoute } from './links.js';
import { scopeSwitch } from './scope-switch.js';
import { search } from './search.js';

const MENU_ICON = 'M4 7h16M4 12h16M4 17h16';
const THEME_ICON = 'M20 14.5A8 8 0 0 1 9.5 4a8 8 0 1 0 10.5 10.5z';
const TEAM_ICON = 'M4 5h16v14H4zM4 10h16M10 10v9';
const LISTED_UNDER: Record<string, string> = { package: 'packages', edge: 'packages', discovery: 'query' };

function menuLink(href: string, title: string, path: string, count?: number | null): Child {
  return h(
    'a',
    { href, 'data-page': href },
    icon(path),
    h('span', null, title),
    count ? h('span', 'count', formatNumber(count)) : null,
  );
}

function favorites(explorer: Explorer): Child {
  const nearest = (name: string): Child => {
    const [pkg] = findPackages(explorer.graph, name.replace(/(?<=.)@.*/, '')).sort(
      (a, b) => sortDepth(a) - sortDepth(b),
    );
    return pkg ? packageLink(pkg) : h('span', { class: 'absent', title: 'Not installed' }, name);
  };
  const names = favoritesOf(explorer);
  return h(
    'div',
    'menu favorites',
    h('h2', null, 'Favorites'),
    names.length > 0 ? names.map(nearest) : h('span', 'absent', 'Star a package to keep it here.'),
  );
}

function menus(explorer: Explorer, groups: Page[][]): Child {
  const [first, ...others] = groups.map((pages) =>
    pages
      .filter((page) => !page.hidden?.(explorer))
      .map((page) => menuLink(route(page.id), page.title, page.icon ?? '', page.count?.(explorer))),
  );
  const team = explorer.pages.map(({ name, title }) => menuLink(route('page', name), title, TEAM_ICON));
  return [[first, team, ...others].map((links) => links.length > 0 && h('div', 'menu', links)), favorites(explorer)];
}

/** `/` or Ctrl+K starts it from anywhere. */
function quickSearch(explorer: () => Explorer, reveal: () => void): HTMLElement {
  const element = search({
    label: 'Find a package',
    packages: () => explorer().graph.packages,
    routeTo: packageRoute,
    routeToAll: (text) => route('packages', null, { search: text }),
  });
  const input = element.firstChild as HTMLElement;
  input.after(h('kbd', null, '/'));
  document.addEventListener('keydown', (event) => {
    const typing = (event.composedPath()[0] as Element).matches?.('input:not([type=checkbox]), textarea, select');
    if (!((event.key === '/' && !typing) || (event.key === 'k' && (event.ctrlKey || event.metaKey)))) return;
    event.preventDefault();
    reveal();
    input.focus();
  });
  return element;
}

function sidebar(discovery: ViewModel, all: Explorer, groups: Page[][]): Child {
  const { container } = discovery.dom;
  const lists = h('div', 'menus');
  let explorer: Explorer | undefined;
  function inScope(): Explorer {
    try {
      return all.within(scopeOf(discovery));
    } catch (error) {
      // The page says what is wrong with the address.
      if (error instanceof DepqueryError) return all;
      throw error;
    }
  }
  function update(redraw = false): void {
    const before = explorer;
    explorer = inScope();
    if (redraw || explorer !== before) replace(lists, menus(explorer, groups));
    const { pageId, pageRef } = discovery;
    const current = pageId === 'page' ? route(pageId, String(pageRef)) : route(own(LISTED_UNDER, pageId) ?? pageId);
    for (const link of lists.querySelectorAll<HTMLElement>('[data-page]'))
      link.ariaCurrent = link.dataset.page === current ? 'page' : null;
    container.classList.remove('menu-open');
  }
  discovery.on('pageStateChange', () => update());
  onFavoritesChange(() => update(true));
  update();

  const { root, meta } = all.graph;
  const toggleTheme = (): void => discovery.colorScheme.set(discovery.colorScheme.value === 'dark' ? 'light' : 'dark');
  const toggleMenu = (): boolean => container.classList.toggle('menu-open');
  return [
    h('button', { class: 'skip', onclick: () => focusPage(discovery) }, 'Skip to the page'),
    h(
      'div',
      'brand',
      h('a', { href: '#' }, h('span', 'logo'), h('span', 'project', root.name ?? 'Project')),
      h(
        'button',
        { class: 'icon-button', 'aria-label': 'Switch between light and dark', onclick: toggleTheme },
        icon(THEME_ICON),
      ),
      h('button', { class: 'icon-button menu-button', 'aria-label': 'Menu', onclick: toggleMenu }, icon(MENU_ICON)),
    ),
    h(
      'div',
      'drawer',
      quickSearch(inScope, () => container.classList.add('menu-open')),
      scopeSwitch(discovery, all.graph),
      lists,
      h('footer', null, `depquery ${meta.version} · ${String(meta.time).slice(0, 10)}`),
    ),
  ];
}

export function defineSidebar(discovery: ViewModel, groups: Page[][]): void {
  // It listens to the document, so it is built once however often Discovery asks for it.
  const sidebarOf = memoizeWeakly((all: Explorer) => sidebar(discovery, all, groups));
  discovery.view.define('sidebar', (element: HTMLElement | DocumentFragment, _config: unknown, data: unknown) => {
    const all = explorerOf(data);
    if (all) append(element, sidebarOf(all));
  });
}
