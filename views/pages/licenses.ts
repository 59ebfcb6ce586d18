import { queries } from '../../prepare/queries.js';
import { plural } from '../../src/base/format.js';
import type { Child } from '../core/dom.js';
import { drawView } from '../core/draw.js';
import type { Page, PageContext } from '../core/page.js';
import { route } from '../core/routes.js';
import { pageHeader } from '../parts/layout.js';

const unknownCols = [
  { header: 'Package', content: 'package-link' },
  {
    header: 'Says',
    content: [
      'text{ when: license, text: license }',
      'muted{ when: no license, text: unknown ? "unknown" : "nothing" }',
    ],
  },
  {
    header: 'File to read',
    style: 'path',
    content: 'text:file ? path + "/" + file : #.data.meta.collected.entries ? "none found" : "not read"',
  },
];

const knownCols = [
  {
    header: 'License',
    data: 'license',
    content: {
      view: 'link',
      data: (license: string) => ({ text: license, href: route('packages', null, { license }) }),
    },
  },
  { header: 'Packages', data: 'count', content: 'text-numeric' },
  { header: 'In production', data: 'production', content: 'text-numeric' },
  {
    style: 'half wide',
    content: [
      'bar{ when: count > 3, value: count, of: #.data.licenses[0].count }',
      'text{ when: count <= 3, data: packages.({ name, version, path }) }',
    ],
  },
];

function render(context: PageContext): Child[] {
  const query = queries.licenses();
  const unknown = `${query}.[not spdx].($license; $unknown; packages.({ ..., $license, $unknown }))`;
  const count = (list: string, one: string, many?: string): string =>
    plural(context.ask<unknown[]>(list).length, one, many);
  const cards = [
    {
      view: 'card',
      title: `${count(unknown, 'package has', 'packages have')} no known license`,
      query: unknown,
      emptyText: false,
      content: { view: 'table', cols: unknownCols, limit: 10 },
    },
    { view: 'card', title: 'By license', query: `${query}.[spdx]`, content: { view: 'table', cols: knownCols } },
  ];
  return [
    pageHeader(
      'Licenses',
      `${count(`${query}.packages`, 'package')} under ${count(`${query}.[spdx]`, 'SPDX license')}.`,
    ),
    drawView(context, cards, {}),
  ];
}

export const licenses: Page = {
  id: 'licenses',
  title: 'Licenses',
  icon: 'M6 3h8l4 4v14H6zM14 3v4h4M9 12h6M9 16h6',
  render,
};
