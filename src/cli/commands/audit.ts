import { chainText } from '../../../prepare/analyses/wording.js';
import type { Fix } from '../../../prepare/fixes/fix.js';
import { cureText } from '../../../prepare/plan/wording.js';
import { queries } from '../../../prepare/queries.js';
import type { Finding } from '../../../prepare/registry/audit.js';
import { auditCoverage } from '../../../prepare/registry/coverage.js';
import { coverageText, fixAdvice } from '../../../prepare/registry/wording.js';
import { labelOf, listSome, plural } from '../../base/format.js';
import { groupBy, unique } from '../../base/util.js';
import { SEVERITIES } from '../../model/constants.js';
import type { AdvisedFinding } from '../../session/advice/audit.js';
import { fixLines } from '../output/fixes.js';
import { firstOf, sections, wrap } from '../output/layout.js';
import { qualified } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

/** The upgrades that cure most come first. Each dependency has its best one within its major version, and beyond it. */
function rankedUpgrades(screen: Screen, findings: AdvisedFinding[]): string[] {
  const all = findings.flatMap(({ upgrades = [] }) => upgrades.filter(({ fix }) => fix));
  const sorted = all.sort((a, b) => b.cures - a.cures || b.partlyCures - a.partlyCures);
  const kinds = groupBy(sorted, ({ dependency, current, fix }) =>
    JSON.stringify([dependency, current, fix?.risk, fix?.commands]),
  );
  const ranked = [...kinds.values()].map(([best]) => best);
  const { shown, more } = firstOf(screen, ranked, 6, 2);
  const lines = shown.flatMap(({ fix, cures, partlyCures, lowest, current, dependency, updates }) => {
    const partly =
      partlyCures > 0
        ? `. It also takes ${partlyCures} out of ${dependency} that other dependencies still bring in`
        : '';
    const what =
      lowest === current ? `Update ${listSome(updates, 3)} within range` : `Upgrade ${dependency} to ${lowest}`;
    return fixLines(
      screen,
      { ...(fix as Fix), summary: `${what}: it cures ${plural(cures, 'advisory', 'advisories')}${partly}.` },
      2,
    );
  });
  return lines.length > 0 ? [screen.bold('Upgrades that cure the most advisories'), ...lines, ...more] : [];
}

export const audit = question<Finding[], { severity?: string }>({
  usage: 'audit',
  describe: 'Security advisories for the installed versions',
  options: {
    severity: { type: 'string', choices: SEVERITIES.slice(0, -1), describe: 'Only this severity and above' },
  },
  examples: [['audit --prod --severity high --fail-if-any', 'Fail on serious advisories in production']],
  needsPackages: true,
  query: ({ severity }) => queries.audit(severity),
  // A search that fails says so in each upgrade. The advisories are known all the same, so it is no gap.
  advise: async (result, session) => ({
    result:
      result.length > 0 && session.source.project
        ? await (await import('../../session/advice/audit.js')).adviseOnAudit(result, session)
        : result,
    gaps: [],
  }),
  footer: (graph) => coverageText(auditCoverage(graph)),

  print(findings: AdvisedFinding[], screen, { incomplete, severity = 'info' }) {
    const none = severity === 'info' ? 'No advisories.' : `No advisories of severity ${severity} or above.`;
    if (findings.length === 0)
      return [incomplete ? screen.yellow('Advisories are unknown for some or all packages.') : screen.green(none)];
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
          ...wrap(screen, `${paint(worst.severity)}: ${worst.title} ${screen.dim(worst.url ?? '')}`.trim(), 2, 2),
          ...wrap(screen, screen.cyan(fixAdvice(worst)), 4),
          ...firstOf(screen, unique(same.flatMap(({ upgrades = [] }) => upgrades.map(cureText))), 3).shown.flatMap(
            (text) => wrap(screen, text, 4, 2),
          ),
        ];
      });
      return [
        qualified(screen, screen.bold(label), ...notes),
        ...wrap(screen, screen.dim(chainText(items[0].chain)), 2, 2),
        ...advisories,
      ];
    });
    const summary = `${plural(distinct.length, 'advisory', 'advisories')} in ${plural(byVersion.length, 'package')}: ${counts.join(', ')}.`;
    return sections(wrap(screen, screen.bold(summary)), ...blocks, more, rankedUpgrades(screen, findings));
  },
  rows: (findings: AdvisedFinding[]) =>
    findings.map(({ upgrades, ...finding }) => ({
      ...finding,
      heldBy: finding.heldBy.map(({ from }) => from),
      chain: chainText(finding.chain),
      upgrades: upgrades?.map(cureText) ?? null,
    })),
});
