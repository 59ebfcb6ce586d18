import { gapsIn, reasonsOf } from '../../prepare/graph/gaps.js';
import { queries } from '../../prepare/queries.js';
import type { Finding } from '../../prepare/registry/audit.js';
import { auditCoverage } from '../../prepare/registry/coverage.js';
import { coverageText, fixAdvice } from '../../prepare/registry/wording.js';
import { plural } from '../../src/base/format.js';
import { unique } from '../../src/base/util.js';
import { type Child, h } from '../core/dom.js';
import type { Page, PageContext } from '../core/page.js';
import { card, empty, pageHeader } from '../parts/layout.js';
import { chainLinks, externalLink, packageLink, tagBadges } from '../parts/links.js';
import { gapsCallout, severityBadge } from '../parts/registry.js';
import { table } from '../parts/table.js';

function render({ ask, graph }: PageContext): Child[] {
  const findings = ask<Finding[]>(queries.audit());
  const gaps = reasonsOf(gapsIn(graph, 'advisories'));
  const count = plural(unique(findings.map(({ id }) => id)).length, 'advisory', 'advisories');
  return [
    pageHeader('Advisories', `Security advisories for the installed versions. ${coverageText(auditCoverage(graph))}`),
    gapsCallout(gaps),
    findings.length === 0
      ? gaps.length === 0 && empty('No advisories')
      : card(
          count,
          queries.audit(),
          table(
            findings,
            [
              { cell: ({ severity }) => severityBadge(severity), style: 'tight shrink' },
              { cell: (item) => [packageLink(item), tagBadges(item)], style: 'quarter' },
              {
                cell: (item) => [
                  h('div', null, externalLink(item.url, item.title)),
                  h('div', 'advice', fixAdvice(item)),
                  h('div', 'chain', chainLinks(item.chain)),
                ],
              },
            ],
            30,
          ),
        ),
  ];
}

export const advisories: Page = {
  id: 'advisories',
  title: 'Advisories',
  icon: 'M12 3l8 3v6c0 4-3 7-8 9-5-2-8-5-8-9V6z',
  render,
};
