// What `report` and `serve` share.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Session } from '../collect/session.js';
import type { CommonArgs, Options } from './command.js';
import { openInput } from './input.js';
import { BASE_OPTION, CONFIG_OPTION, INPUT_OPTIONS, ONLINE_OPTIONS } from './options.js';

export interface ExplorerArgs {
  readmes?: boolean;
  imports?: boolean;
}

export const EXPLORER_OPTIONS: Options = {
  readmes: { type: 'boolean', describe: 'Include READMEs; --no-readmes leaves them out' },
  imports: { type: 'boolean', describe: "Include every package's imports, for the Undeclared page" },
  base: { ...BASE_OPTION.base, describe: 'Add a Changes page, measured from this model, folder or git ref' },
  ...CONFIG_OPTION,
  ...INPUT_OPTIONS,
  ...ONLINE_OPTIONS,
};

export async function openExplorerInput(args: ExplorerArgs & CommonArgs): Promise<Session> {
  const session = await openInput(args, { compares: true, expectSizes: true });
  await session.collect([...(args.imports ? ['imports' as const] : []), ...(args.online ? ['registry' as const] : [])]);
  return session;
}

export async function explorerPage(session: Session, args: ExplorerArgs & CommonArgs, live: boolean): Promise<string> {
  const settings = await (await import('../settings/read.js')).readSettings(args);
  const data = await (await import('../report/data.js')).explorerData(session, {
    settings,
    readmes: args.readmes !== false,
    // A report is passed around, so it names a file without its folder.
    base: args.base !== undefined && existsSync(args.base) ? basename(resolve(args.base)) : args.base,
    live,
  });
  return (await import('../report/html.js')).explorerHtml(data);
}
