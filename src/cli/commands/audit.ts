import { chainText } from '../../../prepare/analyses/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { Finding } from '../../../prepare/registry/audit.js';
import { auditCoverage } from '../../../prepare/registry/coverage.js';
import { coverageText, fixAdvice } from '../../../prepare/registry/wording.js';
import { labelOf, plural } from '../../base/format.js';
import { groupBy, unique } from '../../base/util.js';
import { SEVERITIES } from '../../model/constants.js';
import { firstOf, sections, wrap } from '../output/layout.js';
import { question } from '../question.js';

export const audit = question<Finding[], { severity?: string }>({
  usage: 'audit',
  describe: 'Security advisories for the installed versions',
  options: {
    severity: { type: 'string', choices: SEVERITIES.slice(0, -1), describe: 'Only this severity and above' },
  },
  examples: [['audit --prod --severity high --fail-if-any', 'Fail on serious advisories in production']],
  needsPackages: true,
  query: ({ severity }) => queries.audit(severity),
  footer: (graph) => coverageText(auditCoverage(graph)),

  print(findings, screen, { incomplete }) {
    if (findings.length === 0)
      return [
        incomplete ? screen.yellow('Advisories are unknown for some or all packages.') : screen.green('No advisories.'),
      ];
    const distinct = [...new Map(findings.map((finding) => [finding.id, finding])).values()];
    const counts = [...groupBy(distinct, ({ severity }) => severity)].map(
      ([severity, items]) => `${items.length} ${severity}`,
    );
    const byVersion = [...groupBy(findings, labelOf)];
    const { shown, more } = firstOf(screen, byVersion, 6);
    const blocks = shown.map(([label, items]) => {
      const copies = unique(items.map(({ path }) => path)).length;
      const notes = [
        items.every(({ dev }) => dev) ? 'dev' : '',
        copies > 1 ? plural(copies, 'copy', 'copies') : '',
      ].filter(Boolean);
      const advisories = [...groupBy(items, ({ id }) => id).values()].flatMap((same) => {
        const worst = same.find(({ fixInRange }) => !fixInRange) ?? same[0];
        const paint = SEVERITIES.indexOf(worst.severity) >= SEVERITIES.indexOf('high') ? screen.red : screen.yellow;
        return [
          ...wrap(screen, `${paint(worst.severity)} ${worst.title} ${screen.dim(worst.url ?? '')}`.trim(), 2, 2),
          ...wrap(screen, screen.cyan(fixAdvice(worst)), 4),
        ];
      });
      return [
        `${screen.bold(label)} ${screen.dim(notes.join(', '))}`.trim(),
        ...wrap(screen, screen.dim(chainText(items[0].chain)), 2, 2),
        ...advisories,
      ];
    });
    const summary = `${plural(distinct.length, 'advisory', 'advisories')} in ${plural(byVersion.length, 'package')}: ${counts.join(', ')}.`;
    return sections(wrap(screen, screen.bold(summary)), ...blocks, more);
  },
  rows: (findings) =>
    findings.map((finding) => ({
      ...finding,
      heldBy: finding.heldBy.map(({ from }) => from),
      chain: chainText(finding.chain),
    })),
});
