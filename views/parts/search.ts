// The sidebar's search: `/` or Ctrl+K to start, arrows to choose, Enter to open.

import type { Package } from '../../prepare/graph/types.js';
import { sortDepth } from '../../prepare/graph/walk.js';
import { formatNumber } from '../../src/base/format.js';
import { h, replace } from '../core/dom.js';
import type { Explorer } from '../core/explorer.js';
import { route } from '../core/routes.js';
import { muted } from './layout.js';
import { packageLink } from './links.js';

const SHOWN = 14;

function matching(packages: Package[], text: string): Package[] {
  const nameOf = (pkg: Package): string => (pkg.name ?? pkg.path).toLowerCase();
  const closeness = (pkg: Package): number => (nameOf(pkg) === text ? 0 : nameOf(pkg).startsWith(text) ? 1 : 2);
  return packages
    .filter((pkg) => `${nameOf(pkg)}@${pkg.version}`.includes(text))
    .sort((a, b) => closeness(a) - closeness(b) || sortDepth(a) - sortDepth(b) || nameOf(a).length - nameOf(b).length);
}

export function search({ graph }: Explorer, reveal: () => void): HTMLElement {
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
    const found = text === '' ? [] : matching(graph.packages, text);
    const all =
      found.length > SHOWN &&
      h('a', { href: route('packages', null, { search: text }) }, `All ${formatNumber(found.length)} matches`);
    replace(
      results,
      found.slice(0, SHOWN).map((pkg) => packageLink(pkg)),
      all,
      text !== '' && found.length === 0 && muted('No package matches.'),
    );
    choose(0);
  }
  function clear(): void {
    input.value = '';
    input.blur();
    update();
  }
  function onKey(event: KeyboardEvent): void {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') choose(chosen + (event.key === 'ArrowDown' ? 1 : -1));
    else if (event.key === 'Enter') links()[chosen]?.click();
    else if (event.key !== 'Escape') return;
    if (event.key === 'Enter' || event.key === 'Escape') clear();
    event.preventDefault();
  }
  const input = h('input', {
    type: 'search',
    placeholder: 'Find a package',
    'aria-label': 'Find a package',
    oninput: update,
    onkeydown: onKey,
  });

  document.addEventListener('keydown', (event) => {
    const typing = (event.composedPath()[0] as Element).matches?.('input, textarea, select');
    if (!((event.key === '/' && !typing) || (event.key === 'k' && (event.ctrlKey || event.metaKey)))) return;
    event.preventDefault();
    reveal();
    input.focus();
  });
  // Discovery stops a click on a link before it reaches the list, so the list goes when the page changes.
  addEventListener('hashchange', () => input.value && clear());
  return h('div', 'search', input, h('kbd', null, '/'), results);
}
