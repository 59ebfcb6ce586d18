import type { Overview } from '../../../prepare/analyses/overview.js';
import { queries } from '../../../prepare/queries.js';
import type { Plain } from '../../../prepare/query/plain.js';
import { formatBytes, formatNumber, labelOf, listSome, plural } from '../../base/format.js';
import { sections, table, wrap } from '../output/layout.js';
import { commandText } from '../output/phrases.js';
import type { Screen } from '../output/screen.js';
import { question } from '../question.js';

type Result = Plain<Overview>;

const LABEL_WIDTH = 12;

function topic(screen: Screen, label: string, summary: string, command: string, details: string[] = []): string[] {
  const indent = ' '.repeat(LABEL_WIDTH);
  const [first, ...rest] = wrap(screen, summary, LABEL_WIDTH);
  const head = screen.bold(label.padEnd(LABEL_WIDTH)) + first.trimStart();
  const next = commandText(screen, command);
  const room = Math.min(screen.width, 100) - screen.measure(head) - screen.measure(next);
  if (rest.length === 0 && room >= 2) return [head + ' '.repeat(room) + next, ...details];
  return [head, ...rest, ...details, indent + next];
}

function sizeTopic(screen: Screen, { size, heaviest }: Result): string[] {
  if (!size) return topic(screen, 'Size', 'unknown (install the project, or try --online)', 'size');
  const rows = (heaviest ?? []).filter(({ frees }) => frees > 0);
  const details = table(
    screen,
    [
      { cell: labelOf },
      { cell: ({ type }) => screen.dim(type === 'prod' ? '' : type) },
      { cell: () => screen.dim('dropping it frees') },
      { cell: ({ frees }) => formatBytes(frees), number: true },
    ],
    rows,
    LABEL_WIDTH,
  );
  const summary = `${formatBytes(size.total)} in ${plural(size.files, 'file')}; ${formatBytes(size.production)} in production`;
  return topic(screen, 'Size', summary, 'size', details);
}

function duplicatesTopic(screen: Screen, { names, wasted, removable, worst }: Result['duplicates']): string[] {
  if (names === 0) return topic(screen, 'Duplicates', screen.green('none'), 'duplicates');
  const waste = wasted === null ? '' : ` waste ${formatBytes(wasted)}`;
  const details = table(
    screen,
    [
      { cell: ({ name }) => name },
      { cell: ({ copies }) => plural(copies.length, 'copy', 'copies'), number: true },
      { cell: (item) => (item.wasted === null ? '' : formatBytes(item.wasted)), number: true },
      { cell: ({ versions }) => screen.dim(listSome(versions, 4)) },
    ],
    worst,
    LABEL_WIDTH,
  );
  const fixable = removable ? `; ${formatNumber(removable)} can be deduplicated` : '';
  return topic(screen, 'Duplicates', `${plural(names, 'name')}${waste}${fixable}`, 'duplicates', details);
}

function nodeSummary(screen: Screen, node: Result['node']): string {
  if (!node) return 'unknown from this source';
  const needs = (minimum: string | null): string =>
    minimum === null ? screen.red('no version fits') : minimum === '0.0.0' ? 'any version' : `at least ${minimum}`;
  const production = node.production === node.minimum ? '' : ` (production: ${needs(node.production)})`;
  const against = `${plural(node.contradictions, 'package contradicts', 'packages contradict')} your "${node.declared}"`;
  return `${needs(node.minimum)}${production}${node.contradictions > 0 ? `; ${screen.yellow(against)}` : ''}`;
}

function print(result: Result, screen: Screen): string[] {
  const { counts, problems } = result;
  const how = [result.packageManager, result.source === 'lockfile' ? 'lockfile' : result.layout];
  const facts = [...how, counts.workspaces > 0 && plural(counts.workspaces, 'workspace')].filter(Boolean).join(', ');
  const title = [`${screen.bold(labelOf({ ...result, path: '.' }))}  ${screen.dim(facts)}`.trimEnd()];
  if (result.installed === 'none') {
    return sections(
      title,
      topic(
        screen,
        'Packages',
        `${plural(counts.direct, 'dependency', 'dependencies')} declared, none installed`,
        'deps',
      ),
    );
  }
  const split = `${formatNumber(counts.direct)} direct, ${formatNumber(counts.production)} production, ${formatNumber(counts.dev)} dev`;
  const found = problems.byType.map(({ type, count }) => `${formatNumber(count)} ${type}`).join(', ');
  return sections(
    title,
    topic(screen, 'Packages', `${formatNumber(counts.packages)} (${split})`, 'list'),
    sizeTopic(screen, result),
    duplicatesTopic(screen, result.duplicates),
    [
      ...topic(screen, 'Node', nodeSummary(screen, result.node), 'engines'),
      ...topic(screen, 'Problems', found ? screen.red(found) : screen.green('none'), 'problems'),
    ],
    wrap(
      screen,
      `${screen.dim('In the browser:')} ${commandText(screen, 'serve')}   ${screen.dim('All commands:')} ${commandText(screen, '--help')}`,
    ),
  );
}

export const overview = question<Overview>({
  usage: '$0',
  describe: 'An overview of the project',
  examples: [
    ['why ms', 'What brings ms in'],
    ['duplicates', 'What is installed twice, and how to fix it'],
    ['query "packages.[not dev and installScripts].name"', 'Ask anything'],
  ],
  query: queries.overview,
  print,
  rows: ({ counts, size, duplicates, node, problems }) =>
    Object.entries({
      ...counts,
      bytes: size?.total ?? 'unknown',
      duplicates: duplicates.names,
      wasted: duplicates.wasted ?? 'unknown',
      node: node ? (node.minimum ?? 'no version fits') : 'unknown',
      problems: problems.count,
    }).map(([fact, value]) => ({ fact, value })),
  findings: ({ problems }) => problems.count,
});
