import { queries } from '../../prepare/queries.js';
import type { Finding } from '../../prepare/registry/audit.js';
import { auditCoverage } from '../../prepare/registry/coverage.js';
import { coverageText, fixAdvice } from '../../prepare/registry/wording.js';
import { plural } from '../../src/base/format.js';
import type { Child } from '../core/dom.js';
import { drawFindings } from '../core/draw.js';
import type { Page, PageContext } from '../core/page.js';
import { empty, pageHeader } from '../parts/layout.js';
import { severityTone } from '../parts/registry.js';

const cols = [
  {
    style: 'tight shrink',
    content: { view: 'badge', data: ({ severity }: Finding) => ({ text: severity, tone: severityTone(severity) }) },
  },
  { style: 'quarter', content: 'package-link' },
  {
    content: [
      'link{ text: title, href: url }',
      { view: 'block', className: 'advice', data: fixAdvice, content: 'text' },
      'chain:chain',
    ],
  },
];

function render(context: PageContext): Child[] {
  const query = queries.audit();
  const title = plural(context.ask(`${query}.id.size()`), 'advisory', 'advisories');
  return [
    pageHeader(
      'Advisories',
      `Security advisories for the installed versions. ${coverageText(auditCoverage(context.graph))}`,
    ),
    drawFindings(context, query, empty('No advisories'), {
      view: 'card',
      title,
      query,
      content: { view: 'table', cols, limit: 30 },
    }),
  ];
}

export const advisories: Page = {
  id: 'advisories',
  title: 'Advisories',
  icon: 'M12 3l8 3v6c0 4-3 7-8 9-5-2-8-5-8-9V6z',
  render,
};
