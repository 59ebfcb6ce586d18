import type { Problem } from '../../../prepare/analyses/problems.js';
import { PROBLEM_TITLES } from '../../../prepare/analyses/wording.js';
import { queries } from '../../../prepare/queries.js';
import { formatNumber } from '../../base/format.js';
import { groupBy } from '../../base/util.js';
import { firstOf, sections, wrap } from '../output/layout.js';
import { question } from '../question.js';

export const problems = question<Problem[]>({
  usage: 'problems',
  describe: 'Missing, invalid and extraneous packages, peer conflicts, idle overrides',
  examples: [['problems --fail-if-any', 'Fail a build whose install is broken']],
  query: queries.problems,
  showsWarnings: true,
  remark: (_, { meta }) =>
    meta.source === 'lockfile' ? 'A lockfile may lack ranges and peers, so an install can show more.' : null,
  print(all, screen) {
    if (all.length === 0) return [screen.green('No problems.')];
    const groups = [...groupBy(all, ({ type }) => type)];
    return sections(
      ...groups.map(([type, items]) => {
        const { shown, more } = firstOf(screen, items, Math.max(3, Math.floor(12 / groups.length)), 2);
        const sameFix = items.every(({ fix }) => fix === items[0].fix);
        const advice = (fix: string, indent: number): string[] => wrap(screen, screen.cyan(fix), indent);
        return [
          `${screen.bold(PROBLEM_TITLES[type])} ${screen.dim(`(${formatNumber(items.length)})`)}`,
          ...shown.flatMap(({ message, fix }) => [...wrap(screen, message, 2, 2), ...(sameFix ? [] : advice(fix, 4))]),
          ...more,
          ...(sameFix ? advice(items[0].fix, 2) : []),
        ];
      }),
    );
  },
  rows: (all) =>
    all.map(({ type, name, package: pkg, message, fix }) => ({ type, name, path: pkg?.path ?? null, message, fix })),
});
