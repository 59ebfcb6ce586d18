import { DepqueryError } from '../../base/errors.js';
import type { Site } from '../../report/server.js';
import type { Session } from '../../session/session.js';
import type { Command, CommonArgs, ExitCode } from '../command.js';
import { EXPLORER_OPTIONS, type ExplorerArgs, explorerPage, openExplorerInput } from '../explorer.js';
import { optionsOf } from '../input.js';
import { wholeNumber } from '../options.js';
import { terminalOutput } from '../stdout.js';
import { clearProgress, notice, writeLines } from '../terminal.js';

interface Args extends ExplorerArgs {
  port?: string;
  open?: boolean;
}

const HIGHEST_PORT = 65535;

async function openBrowser(url: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const openers: Record<string, string> = { darwin: 'open', win32: 'explorer.exe' };
  // The address is printed too, so a machine without a browser loses nothing.
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}

async function run(given: Args & CommonArgs): Promise<ExitCode> {
  const port = wholeNumber('port', given.port, 0);
  if (port !== undefined && port > HIGHEST_PORT)
    throw new DepqueryError(`--port takes a number up to ${HIGHEST_PORT}.`);
  const { startServer } = await import('../../report/server.js');
  const { watch, watchedFiles } = await import('../../report/watch.js');

  let args = given;
  let session: Session;
  async function build(wanted: typeof args): Promise<string> {
    const opened = await openExplorerInput(wanted);
    const html = await explorerPage(opened, wanted, true);
    [session, args] = [opened, wanted];
    clearProgress();
    return html;
  }

  let page = await build(args);
  // One build at a time. One that fails, as in the middle of an install, leaves the last page up.
  let building: Promise<unknown> = Promise.resolve();
  const rebuild = (more: Partial<typeof args>): Promise<void> => {
    const next = building.then(async () => {
      page = await build({ ...args, ...more });
    });
    building = next.catch(() => {});
    return next;
  };

  const plan: Site['plan'] = async (request, workspace) => {
    const { planChange } = await import('../../session/plan/plan.js');
    const scoped = workspace === undefined ? session : session.with({ scope: { ...session.options.scope, workspace } });
    const planned = await planChange(scoped, request, optionsOf(args)).finally(clearProgress);
    if (planned.gaps.length > 0) throw new DepqueryError(`${planned.gaps.join('. ')}.`);
    return planned.plan;
  };
  const server = await startServer(
    {
      page: async () => page,
      add: (topic) => rebuild(topic === 'registry' ? { online: true } : { imports: true }),
      plan,
    },
    port,
  );
  watch(
    () => (session.source.project ? watchedFiles(session.source.project) : [args.model as string]),
    () => rebuild({}).then(server.reload, (error: Error) => notice(`The page was not refreshed: ${error.message}`)),
  );
  await writeLines([`Serving on ${server.url}`]);
  notice('Press Ctrl+C to stop.');
  if (args.open ?? (terminalOutput() && !process.env.CI)) await openBrowser(server.url);
  // It serves until it is interrupted.
  return new Promise(() => {});
}

export const serve: Command<Args> = {
  usage: 'serve',
  describe: 'Explore in the browser',
  options: {
    port: { type: 'string', describe: 'The port to listen on. The default is 8125, or the next free one' },
    open: {
      type: 'boolean',
      describe: 'Open a browser. In a terminal that is the default, and --no-open turns it off',
    },
    ...EXPLORER_OPTIONS,
  },
  examples: [['serve', 'The page refreshes after each install']],
  run,
};
