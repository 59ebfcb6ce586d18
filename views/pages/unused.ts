import { type Unused, unusedGaps } from '../../prepare/analyses/unused.js';
import { reasonsOf } from '../../prepare/graph/gaps.js';
import { queries } from '../../prepare/queries.js';
import { formatBytes, plural } from '../../src/base/format.js';
import type { Child } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { badge, card, empty, muted, note, pageHeader } from '../parts/layout.js';
import { packageLink } from '../parts/links.js';
import { gapsCallout } from '../parts/registry.js';
import { table } from '../parts/table.js';

function render({ ask, graph }: PageContext): Child[] {
  const findings = ask<Unused[]>(queries.unused());
  const gaps = reasonsOf(unusedGaps(graph));
  return [
    pageHeader('Unused dependencies', 'Production dependencies that no import, script, config file or peer needs.'),
    gapsCallout(gaps),
    findings.length === 0
      ? gaps.length === 0 && empty('No unused dependencies')
      : card(
          plural(findings.length, 'dependency', 'dependencies'),
          queries.unused(),
          table(findings, [
            {
              title: 'Dependency',
              cell: ({ name, type, resolvesTo }) => [
                resolvesTo ? packageLink(resolvesTo, name) : name,
                type !== 'prod' && [' ', badge(type)],
              ],
              style: 'grow',
            },
            { title: 'Declared by', cell: (item) => packageLink(item.package) },
            {
              title: 'Frees',
              cell: ({ frees }) => (frees === null ? muted('unknown') : formatBytes(frees)),
              style: 'number',
            },
          ]),
          note('A name that is worked out at run time cannot be seen, so run your tests after you drop one.'),
        ),
  ];
}

export const unused: Page = {
  id: 'unused',
  title: 'Unused',
  icon: 'M5 7h14M10 7V4h4v3M7 7l1 13h8l1-13',
  render,
};
