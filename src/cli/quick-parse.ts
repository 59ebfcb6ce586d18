// Loading yargs takes as long as reading a thousand manifests. A command line that is plainly right is read
// here, from the same descriptions. Anything else, help and every mistake included, goes to yargs.
import { type Command, type CommonArgs, type Invocation, isCalled, type Option } from './command.js';

export function camelCase(name: string): string {
  return name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

function findOption({ options }: Command, flag: string): [string, Option] | undefined {
  return Object.entries(options).find(
    ([name, { alias }]) => flag === `--${name}` || (alias !== undefined && flag === `-${alias}`),
  );
}

/** yargs has its own ideas about these. */
function isOdd(word: string): boolean {
  return (
    word === '' || word[0] === '-' || word[0] === '"' || word[0] === "'" || ['true', 'false', 'help'].includes(word)
  );
}

export function quickParse(commands: Command[], words: string[]): Invocation | null {
  const named = commands.find((item) => isCalled(item, words[0]));
  const command = named ?? commands[0];
  const args: Record<string, unknown> = {};
  const slots = command.usage.split(' ').slice(1);
  const list = slots.at(-1)?.includes('..') ? slots.pop() : undefined;
  const rest: string[] = [];
  if (list) args[list.slice(1, -3)] = rest;
  for (let at = named ? 1 : 0; at < words.length; at++) {
    if (!isOdd(words[at])) {
      const slot = slots.shift();
      if (slot !== undefined) args[slot.slice(1, -1)] = words[at];
      else if (list) rest.push(words[at]);
      else return null;
      continue;
    }
    const [name, option] = findOption(command, words[at]) ?? [];
    if (!name || !option) return null;
    const value = option.type === 'boolean' ? true : words[++at];
    if (value !== true && (value === undefined || isOdd(value) || option.choices?.includes(value) === false))
      return null;
    const key = camelCase(name);
    args[key] = option.repeat ? [...((args[key] as string[] | undefined) ?? []), value] : value;
  }
  const lacksArgument = slots.some((slot) => slot[0] === '<') || (list?.[0] === '<' && rest.length === 0);
  return lacksArgument ? null : { command, args: args as CommonArgs };
}
