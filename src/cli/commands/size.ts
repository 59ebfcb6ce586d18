import type { SizeReport, SizeWithout } from '../../../prepare/analyses/size.js';
import { queries } from '../../../prepare/queries.js';
import type { PackageRef, Plain } from '../../../prepare/query/plain.js';
import { formatBytes, labelOf, listSome, plural } from '../../base/format.js';
import { listedNames } from '../options.js';
import { bar, sections, shortTable, wrap } from '../output/layout.js';
import { commandText, qualified } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

function largestTable(screen: Screen, rows: (PackageRef & { self: number })[], usual: number): string[] {
  return shortTable(
    screen,
    [
      { cell: labelOf },
      { cell: ({ self }) => formatBytes(self), number: true },
      { cell: ({ self }) => bar(screen, self, rows[0].self) },
    ],
    rows,
    usual,
    2,
  );
}

function neededText(neededBy: PackageRef[]): string {
  return `needed by ${listSome([...new Set(neededBy.map(({ name, path }) => name ?? path))], 1)}`;
}

function printReport(screen: Screen, report: Plain<SizeReport>): string[] {
  const { total, production, extraneous, files, packages, byType, direct, largest } = report;
  if (packages === 0) return ['No packages are installed.'];
  const unused = extraneous > 0 ? ` Extraneous packages take ${formatBytes(extraneous)} more.` : '';
  const types = byType
    .filter(({ bytes }) => bytes > 0)
    .map(({ type, bytes }) => `${screen.dim(type)}\u00a0${formatBytes(bytes).replace(' ', '\u00a0')}`);
  const pair = direct.slice(0, 2).map(({ name }) => name);
  return sections(
    [
      ...wrap(
        screen,
        `${screen.bold(formatBytes(total))} in ${plural(packages, 'package')} and ${plural(files, 'file')}; ${formatBytes(production)} in production.${unused}`,
      ),
      ...(types.length > 0 ? wrap(screen, types.join(' · ')) : []).map((line) => line.replaceAll('\u00a0', ' ')),
    ],
    [
      screen.bold('Direct dependencies, by what dropping each frees'),
      ...shortTable(
        screen,
        [
          { title: 'package', cell: (row) => qualified(screen, labelOf(row), row.type !== 'prod' && row.type) },
          { title: 'self', cell: ({ self }) => formatBytes(self), number: true },
          { title: 'exclusive', cell: ({ exclusive }) => formatBytes(exclusive), number: true },
          { title: 'total', cell: (row) => formatBytes(row.total), number: true },
          {
            cell: ({ frees, neededBy }) =>
              neededBy.length > 0 ? screen.dim(neededText(neededBy)) : bar(screen, frees, direct[0].frees),
          },
        ],
        direct,
        10,
        2,
      ),
    ],
    [screen.bold('Largest packages'), ...largestTable(screen, largest, 10)],
    pair.length > 1
      ? wrap(
          screen,
          `Dropping several together can free more: ${commandText(screen, 'size', '--without', pair.join(','))}`,
        )
      : [],
  );
}

function printWithout(
  screen: Screen,
  { without, frees, before, after, removed, stillNeeded }: Plain<SizeWithout>,
): string[] {
  const change = `${formatBytes(before)} → ${formatBytes(after)}`;
  return sections(
    wrap(
      screen,
      `Dropping ${without.join(', ')} frees ${screen.bold(formatBytes(frees))} in ${plural(removed.length, 'package')} (${change}).`,
    ),
    largestTable(screen, removed, 15),
    stillNeeded.flatMap((pkg) => wrap(screen, screen.yellow(`${labelOf(pkg)} stays: ${neededText(pkg.neededBy)}.`))),
  );
}

export const size = question<SizeReport | SizeWithout, { without?: string[] }>({
  usage: 'size',
  describe: 'What takes the space, and what dropping a dependency frees',
  options: {
    without: {
      type: 'string',
      repeat: true,
      describe: 'Show what dropping these dependencies frees. Put commas between them',
    },
  },
  examples: [
    ['size --prod', 'Only what ships'],
    ['size --without gulp,eslint', 'What dropping both frees'],
  ],
  needsPackages: true,
  query: ({ without }) => queries.size(without && listedNames(without)),
  print: (result, screen) => ('without' in result ? printWithout(screen, result) : printReport(screen, result)),
  rows: (result) =>
    'without' in result ? result.removed : result.direct.map((row) => ({ ...row, neededBy: row.neededBy.length })),
});
