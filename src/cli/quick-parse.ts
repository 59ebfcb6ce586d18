// Loading yargs takes as long as reading a thousand manifests. A command line that is plainly right is read
// here, from the same descriptions. Anything else, help and every mistake included, goes to yargs.
import type { Command, CommonArgs, Invocation, Option } from './command.js';

function camelCase(name: string): string {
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
  const named = commands.find(({ usage }) => usage.split(' ')[0] === words[0]);
  const command = named ?? commands[0];
  const args: Record<string, unknown> = {};
  const slots = command.usage.split(' ').slice(1);
  for (let at = named ? 1 : 0; at < words.length; at++) {
    if (!isOdd(words[at])) {
      const slot = slots.shift();
      if (slot === undefined || slot.includes('..')) return null;
      args[slot.slice(1, -1)] = words[at];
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
  return slots.some((slot) => slot[0] === '<') ? null : { command, args: args as CommonArgs };
}
