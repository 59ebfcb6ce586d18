// What Tab offers: commands and their flags, fields, methods and the names of packages.

import { type Completion, completeQuery } from '../../../prepare/query/completion.js';
import { unique } from '../../base/util.js';
import { type Command, nameOf } from '../command.js';
import { helpTopics } from './help.js';
import { commandIn, flagsAt, withoutLeadIn } from './line.js';

const OWN_WORDS = ['help', 'reload', 'exit'];

async function argumentsOf(
  { options, usage }: Command,
  line: string,
  typed: string,
  packageNames: () => Promise<string[]>,
): Promise<string[]> {
  if (typed.startsWith('-')) return Object.keys(options).map((name) => `--${name}`);
  const flag = /\s--([\w-]+)\s+\S*$/.exec(line)?.[1] ?? '';
  const option = Object.hasOwn(options, flag) ? options[flag] : undefined;
  if (option?.choices) return [...option.choices];
  return option?.type === 'string' || usage.includes(' ') ? packageNames() : [];
}

export async function complete(
  written: string,
  commands: Command[],
  packageNames: () => Promise<string[]>,
): Promise<Completion> {
  const line = withoutLeadIn(written);
  const typed = (/\S*$/.exec(line) as RegExpExecArray)[0];
  const among = (words: string[]): Completion => ({
    typed,
    words: unique(words).filter((word) => word.startsWith(typed)),
  });
  if (/^help\s/.test(line))
    return typed.includes('.') ? completeQuery(typed, packageNames) : among(helpTopics(commands));
  const command =
    /\s/.test(line) &&
    (commandIn(line, commands) ?? (flagsAt(`${line}x`) !== undefined && commandIn('query', commands)));
  if (command) return among(await argumentsOf(command, line, typed, packageNames));
  const inQuery = await completeQuery(line, packageNames);
  if (!/^\w*$/.test(line)) return inQuery;
  return among([...inQuery.words, ...commands.map(nameOf).filter((name) => name !== '$0'), ...OWN_WORDS]);
}
