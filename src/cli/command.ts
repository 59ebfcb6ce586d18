// What a command is. parse.ts turns these descriptions into yargs commands.
import type { Format } from './output/formats.js';

export interface Option {
  type: 'string' | 'boolean';
  describe: string;
  alias?: string;
  choices?: readonly string[];
  /** May be given several times; the value is then a list. */
  repeat?: boolean;
  group?: string;
}

export type Options = Record<string, Option>;

/** 0 answered; 1 a check failed or `--fail-if-any` found something; 2 could not answer. */
export type ExitCode = 0 | 1 | 2;

export interface CommonArgs {
  cwd?: string;
  model?: string;
  lockfile?: boolean;
  scanner?: 'builtin' | 'discoveryjs';
  prod?: boolean;
  workspace?: string;
  excludeWorkspace?: string[];
  registry?: string;
  offline?: boolean;
  online?: boolean;
  base?: string;
  config?: string;
  format?: Format;
  json?: boolean;
  limit?: string;
  showQuery?: boolean;
  failIfAny?: boolean;
}

export interface Command<Args = object> {
  /** As yargs writes it: `why <package>`. */
  usage: string;
  /** Other names for it. */
  aliases?: string[];
  /** Its heading in the help. commands/index.ts sets it. */
  group?: string;
  describe: string;
  positionals?: Record<string, string>;
  options: Options;
  examples: [command: string, meaning: string][];
  /** `commands` are all of them, for a command that runs others. Importing them would be a cycle. */
  run(args: Args & CommonArgs, commands?: Command[]): Promise<ExitCode>;
}

export function nameOf({ usage }: Pick<Command, 'usage'>): string {
  return usage.split(' ')[0];
}

export function isCalled(command: Command, word: string): boolean {
  return nameOf(command) === word || (command.aliases?.includes(word) ?? false);
}

export interface Invocation {
  command: Command;
  args: CommonArgs;
}
