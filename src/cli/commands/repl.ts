import type { Command } from '../command.js';
import { BASE_OPTION, CONFIG_OPTION, FORMAT_OPTIONS, INPUT_OPTIONS } from '../options.js';
import { VAR_OPTION } from '../variables.js';

export const repl: Command = {
  usage: 'repl',
  describe: 'Read the project once, then answer queries and commands',
  options: { ...VAR_OPTION, ...BASE_OPTION, ...CONFIG_OPTION, ...INPUT_OPTIONS, ...FORMAT_OPTIONS },
  examples: [
    ['repl', 'Tab completes fields, methods and package names'],
    ['repl --prod --format ndjson < questions.txt', 'One query or command on each line'],
  ],
  run: async (args, commands = []) => (await import('../repl/index.js')).runRepl(args, commands),
};
