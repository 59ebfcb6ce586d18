import type { Session } from '../session/session.js';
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

export function openExplorerInput(args: ExplorerArgs & CommonArgs): Promise<Session> {
  return openInput(args, { compares: true, expectSizes: true });
}

export async function explorerPage(session: Session, args: ExplorerArgs & CommonArgs, live: boolean): Promise<string> {
  return (await import('../report/index.js')).reportPage(session, args, live);
}
