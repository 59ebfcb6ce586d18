import { DepqueryError, messageOf } from '../base/errors.js';
import { causeOf, errorCode } from '../io/text.js';
import { withoutCredentials } from '../model/redact/secrets.js';
import type { ExitCode } from './command.js';
import { COMMANDS } from './commands/index.js';
import { quickParse } from './quick-parse.js';
import { exit, notice } from './terminal.js';

async function main(words: string[]): Promise<ExitCode> {
  const invocation =
    quickParse(COMMANDS, words) ?? (await (await import('./parse.js')).parseWithYargs(COMMANDS, words));
  return invocation ? invocation.command.run(invocation.args) : 0;
}

function explain(error: unknown): string {
  if (error instanceof DepqueryError) return error.message;
  if (process.env.DEPQUERY_DEBUG && error instanceof Error) return String(error.stack);
  const { path, syscall } = error as NodeJS.ErrnoException;
  if (errorCode(error) && syscall) return `${path ?? syscall}: ${causeOf(error)}.`;
  return `${messageOf(error)}\nThis is a bug in depquery. DEPQUERY_DEBUG=1 shows where.`;
}

main(process.argv.slice(2)).then(exit, (error: unknown) => {
  notice(`error: ${withoutCredentials(explain(error))}`);
  exit(2);
});
