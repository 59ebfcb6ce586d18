import type { Problem } from '../../../prepare/analyses/problem.js';
import { PROBLEM_TITLES } from '../../../prepare/analyses/wording.js';
import { hasEdits } from '../../../prepare/fixes/fix.js';
import { queries } from '../../../prepare/queries.js';
import { formatNumber } from '../../base/format.js';
import { groupBy } from '../../base/util.js';
import { modelOf } from '../../session/session.js';
import { fixLines, patchHint } from '../output/fixes.js';
import { firstOf, sections, wrap } from '../output/layout.js';
import { question } from '../question.js';

export const problems = question<Problem[]>({
  usage: 'problems',
  describe: 'A stale install, missing and extraneous packages, peer conflicts, unused overrides',
  examples: [
    ['problems --fail-if-any', 'Fail a build whose install is broken'],
    ['problems --online', 'Also find the overrides that are no longer needed'],
  ],
  query: queries.problems,
  advise: async (result, session, { online }) =>
    online
      ? (await import('../../session/advice/overrides.js')).adviseOnOverrides(result, session)
      : { result, gaps: [] },
  showsWarnings: true,
  remark(_, graph) {
    const { meta, warnings } = modelOf(graph);
    if (meta.source === 'lockfile') return 'A lockfile may lack ranges and peers, so an install can show more.';
    return warnings
      .filter(({ topic }) => topic === 'drift')
      .map(({ path, message }) => `warning: ${path} ${message}`)
      .join('\n');
  },
  print(all, screen) {
    if (all.length === 0) return [screen.green('No problems.')];
    const groups = [...groupBy(all, ({ type }) => type)];
    return sections(
      ...groups.map(([type, items]) => {
        const { shown, more } = firstOf(screen, items, Math.max(3, Math.floor(12 / groups.length)), 2);
        const sameFix = items.every(({ fix, fixes }) => fix === items[0].fix && !fixes.some(hasEdits));
        const advice = (fix: string, indent: number): string[] => wrap(screen, screen.cyan(fix), indent);
        return [
          `${screen.bold(PROBLEM_TITLES[type])} ${screen.dim(`(${formatNumber(items.length)})`)}`,
          ...shown.flatMap(({ message, details, fix, fixes }) => {
            const listed = firstOf(screen, details, 8, 4);
            return [
              ...wrap(screen, message, 2, 2),
              ...listed.shown.flatMap((detail) => wrap(screen, detail, 4, 2)),
              ...listed.more,
              ...(sameFix
                ? []
                : fixes.some(hasEdits)
                  ? fixes.flatMap((item) => fixLines(screen, item, 4))
                  : advice(fix, 4)),
            ];
          }),
          ...more,
          ...(sameFix ? advice(items[0].fix, 2) : []),
        ];
      }),
      patchHint(
        screen,
        all.flatMap(({ fixes }) => fixes),
        'problems',
      ),
    );
  },
  fixes: (all) => all.flatMap(({ fixes }) => fixes),
  rows: (all) =>
    all.map(({ type, name, package: pkg, message, fix }) => ({ type, name, path: pkg?.path ?? null, message, fix })),
});
