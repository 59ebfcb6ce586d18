// A search for a package: arrows to choose, Enter to open.

import type { Package } from '../../prepare/graph/types.js';
import { sortDepth } from '../../prepare/graph/walk.js';
import { formatNumber } from '../../src/base/format.js';
import { h, replace } from '../core/dom.js';
import { muted } from './layout.js';
import { packageLink } from './links.js';

const SHOWN = 14;

export interface SearchOptions {
  label: string;
  packages(): Package[];
  routeTo(pkg: Package): string;
  /** Where all the matches are listed, if anywhere. */
  routeToAll?(text: string): string;
}

function matching(packages: Package[], text: string): Package[] {
  const nameOf = (pkg: Package): string => (pkg.name ?? pkg.path).toLowerCase();
  const closeness = (pkg: Package): number => (nameOf(pkg) === text ? 0 : nameOf(pkg).startsWith(text) ? 1 : 2);
  const hasAlias = ({ dependents }: Package): boolean =>
    dependents.some(({ aliasOf, name }) => aliasOf !== null && name.toLowerCase().includes(text));
  return packages
    .filter((pkg) => `${nameOf(pkg)}@${pkg.version}`.includes(text) || hasAlias(pkg))
    .sort((a, b) => closeness(a) - closeness(b) || sortDepth(a) - sortDepth(b) || nameOf(a).length - nameOf(b).length);
}

export function search({ label, packages, routeTo, routeToAll }: SearchOptions): HTMLElement {
  const results = h('div', 'search-results');
  let chosen = 0;
  const links = (): HTMLElement[] => [...results.querySelectorAll('a')];

  function choose(index: number): void {
    chosen = Math.max(0, Math.min(index, links().length - 1));
    for (const [at, link] of links().entries()) link.classList.toggle('chosen', at === chosen);
    links()[chosen]?.scrollIntoView({ block: 'nearest' });
  }
  function update(): void {
    const text = input.value.trim().toLowerCase();
    const found = text === '' ? [] : matching(packages(), text);
    const count = formatNumber(found.length);
    replace(
      results,
      found.slice(0, SHOWN).map((pkg) => Object.assign(packageLink(pkg), { href: routeTo(pkg) })),
      found.length > SHOWN &&
        (routeToAll ? h('a', { href: routeToAll(text) }, `All ${count} matches`) : muted(`${count} match. Type more.`)),
      text !== '' && found.length === 0 && muted('No package matches.'),
    );
    choose(0);
    // Discovery stops a click on a link before it reaches the list, so the list goes when the address changes.
    if (text !== '') addEventListener('hashchange', clear, { once: true });
  }
  function clear(): void {
    input.value = '';
    update();
  }
  function onKey(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') choose(chosen + (event.key === 'ArrowDown' ? 1 : -1));
    else if (event.key === 'Enter') links()[chosen]?.click();
    else if (event.key !== 'Escape') return;
    if (event.key === 'Enter' || event.key === 'Escape') {
      clear();
      input.blur();
    }
    event.preventDefault();
  }
  const input = h('input', {
    type: 'search',
    placeholder: label,
    'aria-label': label,
    oninput: update,
    onkeydown: onKey,
  });
  return h('div', 'search', input, results);
}
