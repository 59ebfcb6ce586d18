import type { ViewModel } from '@discoveryjs/discovery';
import { findPackages } from '../../prepare/analyses/find.js';
import { sortDepth } from '../../prepare/graph/walk.js';
import { formatNumber } from '../../src/base/format.js';
import { append, type Child, h, replace } from '../core/dom.js';
import { type Explorer, explorerOf } from '../core/explorer.js';
import { favoritesOf, onFavoritesChange } from '../core/favorites.js';
import type { Page } from '../core/page.js';
import { route } from '../core/routes.js';
import { icon } from './layout.js';
import { packageLink } from './links.js';
import { search } from './search.js';

const MENU_ICON = 'M4 7h16M4 12h16M4 17h16';
const THEME_ICON = 'M20 14.5A8 8 0 0 1 9.5 4a8 8 0 1 0 10.5 10.5z';

function menuLink(explorer: Explorer, page: Page): Child {
  if (page.hidden?.(explorer)) return null;
  const count = page.count?.(explorer);
  return h(
    'a',
    { href: route(page.id), 'data-page': page.id },
    icon(page.icon ?? ''),
    page.title,
    count ? h('span', 'count', formatNumber(count)) : null,
  );
}

function favorites(explorer: Explorer): HTMLElement {
  const list = h('div', 'menu favorites');
  const update = (): void => {
    const nearest = (name: string): Child => {
      const [pkg] = findPackages(explorer.graph, name.replace(/(?<=.)@.*/, '')).sort(
        (a, b) => sortDepth(a) - sortDepth(b),
      );
      return pkg ? packageLink(pkg) : h('span', { class: 'absent', title: 'Not installed' }, name);
    };
    const names = favoritesOf(explorer);
    replace(
      list,
      h('h2', null, 'Favourites'),
      names.length > 0 ? names.map(nearest) : h('span', 'absent', 'Star a package to keep it here.'),
    );
  };
  onFavoritesChange(update);
  update();
  return list;
}

export function defineSidebar(discovery: ViewModel, menu: Page[][]): void {
  const { sidebar, container } = discovery.dom;
  const markCurrent = (): void => {
    const current = { package: 'packages', discovery: 'query' }[discovery.pageId] ?? discovery.pageId;
    for (const link of sidebar.querySelectorAll<HTMLElement>('[data-page]'))
      link.ariaCurrent = link.dataset.page === current ? 'page' : null;
    container.classList.remove('menu-open');
  };
  discovery.on('pageStateChange', markCurrent);

  discovery.view.define('sidebar', (element: HTMLElement | DocumentFragment, _config: unknown, data: unknown) => {
    const explorer = explorerOf(data);
    if (!explorer) return;
    const { root, meta } = explorer.graph;
    const toggleTheme = (): void =>
      discovery.colorScheme.set(discovery.colorScheme.value === 'dark' ? 'light' : 'dark');
    append(element as HTMLElement, [
      h(
        'div',
        'brand',
        h('a', { href: '#' }, h('span', 'logo'), h('span', 'project', root.name ?? 'Project')),
        h(
          'button',
          { class: 'icon-button', 'aria-label': 'Switch between light and dark', onclick: toggleTheme },
          icon(THEME_ICON),
        ),
        h(
          'button',
          {
            class: 'icon-button menu-button',
            'aria-label': 'Menu',
            onclick: () => container.classList.toggle('menu-open'),
          },
          icon(MENU_ICON),
        ),
      ),
      h(
        'div',
        'drawer',
        search(explorer, () => container.classList.add('menu-open')),
        menu.map((pages) =>
          h(
            'div',
            'menu',
            pages.map((page) => menuLink(explorer, page)),
          ),
        ),
        favorites(explorer),
        h('footer', null, `depquery ${meta.version} · ${String(meta.time).slice(0, 10)}`),
      ),
    ]);
    // The view is put into the page after this returns.
    setTimeout(markCurrent);
  });
}
