import type { SizeReport } from '../../prepare/analyses/size.js';
import { reasonsOf, unrecordedIn } from '../../prepare/graph/gaps.js';
import { packageAt } from '../../prepare/graph/internals.js';
import type { Graph } from '../../prepare/graph/types.js';
import { queries } from '../../prepare/queries.js';
import { formatBytes, labelOf, plural } from '../../src/base/format.js';
import { type Child, h, joined } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { fileTypeBar } from '../parts/file-types.js';
import { card, empty, muted, pageHeader } from '../parts/layout.js';
import { packageLink, packageLinks, tagBadges } from '../parts/links.js';
import { gapsCallout } from '../parts/registry.js';
import type { Owner } from '../parts/size-tiles.js';
import { ownerOf, sizeTiles } from '../parts/size-tiles.js';
import { bar, bytesColumn, table } from '../parts/table.js';
import { treemap } from '../parts/treemap.js';

const MOST_CRUMBS = 6;

function breadcrumbs(graph: Graph, current: Owner): Child {
  const crumbs: Child[] = [];
  for (
    let at = current;
    at !== 'top' && crumbs.length < MOST_CRUMBS;
    at = at === 'shared' ? 'top' : ownerOf(graph, at)
  ) {
    const label = at === 'shared' ? 'Shared by several' : labelOf(at);
    crumbs.unshift(
      at === current
        ? label
        : h('a', { href: at === 'shared' ? route('sizes', null, { shared: '1' }) : route('sizes', at.path) }, label),
    );
  }
  return joined([current === 'top' ? 'Everything' : h('a', { href: route('sizes') }, 'Everything'), ...crumbs], ' › ');
}

function render({ graph, ask, ref, params }: PageContext): Child[] {
  const { total, production, files, direct, largest, byType } = ask<SizeReport>(queries.size());
  if (total === 0) return [pageHeader('Sizes'), empty('No packages are installed')];
  const pkg = ref === null ? null : packageAt(graph, ref);
  const owner: Owner = pkg?.kind === 'installed' ? pkg : params.shared ? 'shared' : 'top';
  return [
    pageHeader(
      'Sizes',
      `${formatBytes(total)} in ${plural(files, 'file')}, ${formatBytes(production)} of it in production. A rectangle is a package with all that only it needs: what goes if it goes. Click one to zoom in.`,
    ),
    gapsCallout(reasonsOf(unrecordedIn(graph, 'sizes'))),
    card(
      breadcrumbs(graph, owner),
      typeof owner === 'string' ? null : packageLink(owner, 'Open the package'),
      treemap(sizeTiles(graph, owner), Math.max(360, innerHeight - 240)),
    ),
    card('By type of file', `${queries.size()}.byType`, fileTypeBar(byType)),
    card(
      'Direct dependencies',
      `${queries.size()}.direct`,
      table(
        direct,
        [
          { title: 'Package', cell: (row) => [packageLink(row), tagBadges({ dev: row.type === 'dev' })] },
          bytesColumn('Self', ({ self }) => self, 'wide'),
          bytesColumn('Exclusive', ({ exclusive }) => exclusive, 'wide'),
          bytesColumn('Total', (row) => row.total, 'wide'),
          bytesColumn('Dropping it frees', ({ frees }) => frees),
          {
            cell: ({ frees, neededBy }) =>
              neededBy.length > 0 ? [muted('Needed by '), packageLinks(neededBy, 1)] : bar(frees, direct[0].frees),
            style: 'grow',
          },
        ],
        25,
      ),
    ),
    card(
      'Largest packages',
      `${queries.size()}.largest`,
      table(
        largest,
        [
          { cell: (row) => packageLink(row) },
          bytesColumn(null, ({ self }) => self),
          { cell: ({ self }) => bar(self, largest[0].self), style: 'grow' },
        ],
        15,
      ),
    ),
  ];
}

export const sizes: Page = { id: 'sizes', title: 'Sizes', icon: 'M4 4h16v16H4zM13 4v16M13 12h7M4 15h9', render };
