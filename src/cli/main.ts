import type { ExitCode } from './command.js';
import { COMMANDS } from './commands/index.js';
import { quickParse } from './quick-parse.js';
import { exit, reportError } from './terminal.js';

async function main(words: string[]): Promise<ExitCode> {
  const invocation =
    quickParse(COMMANDS, words) ?? (await (await import('./parse.js')).parseWithYargs(COMMANDS, words));
  return invocation ? invocation.command.run(invocation.args, COMMANDS) : 0;
}

main(process.argv.slice(2)).then(exit, (error: unknown) => exit(reportError(error)));
