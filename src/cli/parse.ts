// The command line, through yargs: help, completion and the messages for wrong usage.
import yargs, { type Argv } from 'yargs';
import manifest from '../../package.json' with { type: 'json' };
import { DepqueryError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import { type Command, type Invocation, isCalled, nameOf } from './command.js';
import { COMPLETION, withGroups } from './help.js';
import { terminalOutput } from './stdout.js';
import { writeLines } from './terminal.js';

function describe(parser: Argv, command: Command): Argv {
  // Groups are shown in the order in which they are first named. What only this command has comes first.
  parser.group([], 'Positionals:').group([], 'Options:');
  for (const [name, text] of Object.entries(command.positionals ?? {}))
    parser.positional(name, { type: 'string', describe: text });
  for (const [name, { repeat, ...option }] of Object.entries(command.options)) {
    // yargs makes a list of a repeated flag. Unless the flag takes several values, the last one counts.
    const coerce = (value: unknown): unknown => {
      // yargs reads `--no-workspace` as false, whatever the flag's type.
      if ([value].flat().includes(false)) throw new Error(`No flag --no-${name}: --${name} takes a value`);
      return repeat ? [value].flat() : [value].flat().at(-1);
    };
    parser.option(name, option.type === 'string' ? { ...option, requiresArg: true, coerce } : option);
  }
  for (const [example, meaning] of command.examples) parser.epilogue(`# ${meaning}\ndepquery ${example}\n`);
  return parser;
}

function explain(message: string, commands: Command[], words: string[]): string {
  const command = words.flatMap((word) => commands.filter((item) => isCalled(item, word))).at(0);
  const help = `See "depquery ${command ? `${nameOf(command)} ` : ''}--help".`;
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  if (command && message.startsWith('Not enough non-option'))
    return `An argument is missing: depquery ${command.usage}. ${help}`;
  if (unknown === undefined) return `${message.replace(/\n\s*/g, ' ').replace(/\.?$/, '.')} ${help}`;
  const flag = words
    .find((word) => word.startsWith('-') && word.replace(/^-+(no-)?|=.*/g, '') === unknown)
    ?.replace(/=.*/, '');
  if (flag) {
    const flags = Object.keys((command ?? commands[0]).options).map((name) => `--${name}`);
    return `No flag ${flag}.${didYouMean(flag, flags)} ${help}`;
  }
  if (command) return `One argument too many: "${unknown}". Put quotes around text with spaces. ${help}`;
  return `No command "${unknown}".${didYouMean(unknown, commands.map(nameOf))} ${help}`;
}

/** Hides a word from yargs. No real argument can hold this character. */
const MASK = '\0';

/** yargs takes a last word `help` for a request, though it is a package's name too, and drops what follows `--`. */
function masked(words: string[]): string[] {
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const before = words.slice(0, end).map((word, at) => (word === 'help' && at > 0 ? MASK + word : word));
  return [...before, ...words.slice(end + 1).map((word) => MASK + word)];
}

function unmasked(value: unknown): unknown {
  return Array.isArray(value) ? value.map(unmasked) : typeof value === 'string' ? value.replaceAll(MASK, '') : value;
}

/** Null if yargs answered by itself, as it does for --help. */
export async function parseWithYargs(commands: Command[], words: string[]): Promise<Invocation | null> {
  let chosen: Invocation | null = null;
  let output = '';
  const width = Math.min(110, terminalOutput()?.columns || 110);
  const parser = yargs()
    .scriptName('depquery')
    .usage(`${manifest.description}.`)
    .locale('en')
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .version(manifest.version)
    .alias('help', 'h')
    .wrap(width)
    .strict()
    .fail((message, error) => {
      throw new DepqueryError(explain(unmasked(message ?? error.message) as string, commands, words));
    });
  for (const command of commands) {
    parser.command(
      [command.usage, ...(command.aliases ?? [])],
      command.describe,
      (builder) => describe(builder, command),
      (args) => {
        chosen = {
          command,
          args: Object.fromEntries(Object.entries(args).map(([name, value]) => [name, unmasked(value)])),
        };
      },
    );
  }
  parser.completion(COMPLETION.usage, COMPLETION.describe);
  // yargs would hand this word to the default command.
  if (words[0] === 'completion') parser.showCompletionScript();
  else
    await parser.parseAsync(masked(words), {}, (_error, _args, text) => {
      output = text;
    });
  if (output)
    await writeLines(
      (await withGroups(output, commands, width))
        .trimEnd()
        .split('\n')
        .filter((line) => !line.startsWith('$0')),
    );
  return chosen;
}
