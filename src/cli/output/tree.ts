// The lines of a tree, drawn as `npm ls` draws them.

import type { TreeLine } from '../../../prepare/analyses/tree.js';
import type { Plain } from '../../../prepare/query/plain.js';
import { formatBytes, labelOf, plural } from '../../base/format.js';
import { firstOf, sections, wrap } from './layout.js';
import type { Screen } from './screen.js';

type Line = Plain<TreeLine>;

/** Deeper lines give their level as a number, or a long chain would print the square of its length in spaces. */
const DEEPEST_INDENT = 30;

/** For each line, whether a later one hangs from the same package. */
function laterSiblings(lines: Line[]): boolean[] {
  const open: boolean[] = [];
  const later = lines.toReversed().map(({ level }) => {
    const hasSibling = open[level] === true;
    open.length = level;
    open[level] = true;
    return hasSibling;
  });
  return later.reverse();
}

function problemText({ range, from }: Line, type: Line['problems'][number]): string {
  const wants = from && range !== null && type !== 'stale' && type !== 'unreadable' && type !== 'extraneous';
  return `${type.replace('-', ' ')}${wants ? `: wants ${range}` : ''}`;
}

function describe(screen: Screen, line: Line): string {
  const { level, path, type, alias, overridden, size, deduped, hidden, problems } = line;
  const label = labelOf({ ...line, path: path ?? '' });
  const notes = [
    level === 0 && path !== '.' && path !== label && `at ${path}`,
    alias !== null && `as ${alias}`,
    type !== 'prod' && type,
    overridden && 'overridden',
    deduped && 'deduped',
    hidden > 0 && `${plural(hidden, 'dependency', 'dependencies')} not shown`,
  ].filter(Boolean);
  return [
    line.asked ? screen.bold(screen.yellow(label)) : level === 0 ? screen.bold(label) : label,
    notes.length > 0 && screen.dim(`(${notes.join(', ')})`),
    size !== null && !deduped && ` ${screen.cyan(formatBytes(size))}`,
    ...problems.map((problem) => screen.red(`[${problemText(line, problem)}]`)),
  ]
    .filter(Boolean)
    .join(' ');
}

function legend(lines: Line[]): string {
  const packages = lines.filter(({ path, deduped }) => path !== null && !deduped).length;
  const marked = lines.filter(({ problems }) => problems.length > 0).length;
  return [
    `${plural(packages, 'package')}.`,
    lines.some(({ size }) => size !== null) && 'Each size includes all that the package needs.',
    lines.some(({ deduped }) => deduped) && 'A "deduped" package is expanded on another line.',
    marked > 0 && `${plural(marked, 'line has', 'lines have')} a problem in [brackets]: see "depquery problems".`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function printTree(screen: Screen, lines: Line[]): string[] {
  if (lines.length === 0) return [];
  const later = laterSiblings(lines);
  const { shown, more } = firstOf(screen, lines, Infinity);
  const stems: string[] = [];
  const drawn = shown.flatMap((line, at) => {
    const { level } = line;
    const text = describe(screen, line);
    if (level === 0) return at > 0 ? ['', text] : [text];
    stems[level - 1] = later[at] ? '│ ' : '  ';
    const indent = stems.slice(0, Math.min(level - 1, DEEPEST_INDENT)).join('');
    const branch = `${later[at] ? '├' : '└'}─${lines[at + 1]?.level > level ? '┬' : '─'}`;
    return [`${screen.dim(indent + (level - 1 > DEEPEST_INDENT ? `(level ${level}) ` : '') + branch)} ${text}`];
  });
  return sections([...drawn, ...more], wrap(screen, legend(lines)));
}
