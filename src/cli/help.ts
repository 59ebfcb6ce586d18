// The list of commands in `--help`. yargs can put flags under headings, but not commands.
import { groupBy } from '../base/util.js';
import type { Command } from './command.js';
import { wrap } from './output/layout.js';
import { createScreen } from './output/screen.js';

type Entry = Pick<Command, 'usage' | 'describe' | 'aliases' | 'group'>;

/** yargs runs this command itself. */
export const COMPLETION: Entry = { usage: 'completion', describe: 'Print a completion script for bash or zsh' };

/** Replaces the list of commands in a text from yargs, if it has one. */
export async function withGroups(help: string, commands: Command[], width: number): Promise<string> {
  const screen = { ...(await createScreen('', undefined)), width };
  const entries: Entry[] = [...commands, { ...COMPLETION, group: commands.at(-1)?.group }];
  const usageOf = ({ usage }: Entry): string => `  ${usage.replace('$0', '(no command)')}  `;
  const indent = Math.max(...entries.map((entry) => usageOf(entry).length));
  const linesOf = (entry: Entry): string[] => {
    const text = entry.describe + (entry.aliases ? ` (also: ${entry.aliases.join(', ')})` : '');
    const [first, ...rest] = wrap(screen, text, indent);
    return [usageOf(entry).padEnd(indent) + first.trimStart(), ...rest];
  };
  const groups = [...groupBy(entries, ({ group }) => group)].map(([group, members]) =>
    [`${group}:`, ...members.flatMap(linesOf)].join('\n'),
  );
  const usage = 'Usage: depquery <command> [flags]. Each command has a --help of its own.';
  return help.replace(/^Commands:\n(?:.+\n)+/m, () => `${[usage, ...groups].join('\n\n')}\n`);
}
