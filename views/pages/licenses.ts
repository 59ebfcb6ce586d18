import type { LicenseGroup } from '../../prepare/analyses/licenses.js';
import { reasonsOf, unrecordedIn } from '../../prepare/graph/gaps.js';
import { queries } from '../../prepare/queries.js';
import { formatNumber, plural } from '../../src/base/format.js';
import { sum } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { card, muted, note, pageHeader } from '../parts/layout.js';
import { packageLink, packageLinks, tagBadges } from '../parts/links.js';
import { gapsCallout } from '../parts/registry.js';
import { bar, table } from '../parts/table.js';

const FEW = 3;

function render({ ask, graph }: PageContext): Child[] {
  const groups = ask<LicenseGroup[]>(queries.licenses());
  const spdx = groups.filter((group) => group.spdx);
  const unknown = groups.flatMap(({ spdx: isKnown, license, unknown: isUnknown, packages }) =>
    isKnown ? [] : packages.map((pkg) => ({ ...pkg, license, isUnknown })),
  );
  return [
    pageHeader(
      'Licenses',
      `${plural(
        sum(groups, ({ count }) => count),
        'package',
      )} under ${plural(spdx.length, 'SPDX license')}.`,
    ),
    gapsCallout(reasonsOf(unrecordedIn(graph, 'licenses'))),
    unknown.length > 0 &&
      card(
        `${plural(unknown.length, 'package has', 'packages have')} no known license`,
        `${queries.licenses()}.[not spdx]`,
        table(
          unknown,
          [
            { title: 'Package', cell: (pkg) => [packageLink(pkg), tagBadges(pkg)] },
            { title: 'Says', cell: ({ license, isUnknown }) => license ?? muted(isUnknown ? 'unknown' : 'nothing') },
            {
              title: 'File to read',
              cell: ({ path, file }) =>
                file === null ? (graph.meta.collected.entries ? 'none found' : 'not read') : `${path}/${file}`,
              style: 'path',
            },
          ],
          10,
        ),
      ),
    card(
      'By license',
      `${queries.licenses()}.[spdx]`,
      spdx.length === 0
        ? note('None.')
        : table(spdx, [
            {
              title: 'License',
              cell: ({ license }) => h('a', { href: route('packages', null, { license: license ?? '' }) }, license),
            },
            { title: 'Packages', cell: ({ count }) => formatNumber(count), style: 'number' },
            {
              title: 'In production',
              cell: ({ production }) => (production > 0 ? formatNumber(production) : muted('0')),
              style: 'number',
            },
            {
              cell: ({ count, packages }) => (count > FEW ? bar(count, spdx[0].count) : packageLinks(packages, FEW)),
              style: 'half wide',
            },
          ]),
    ),
  ];
}

export const licenses: Page = {
  id: 'licenses',
  title: 'Licenses',
  icon: 'M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h6',
  render,
};
