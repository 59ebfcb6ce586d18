import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Session } from '../session/session.js';
import type { Side } from '../session/sides.js';
import { explorerData } from './data.js';
import { explorerHtml } from './html.js';

export interface ReportOptions {
  /** Adds a Changes page, measured from this model, folder or git ref. */
  base?: Side;
  /** False leaves the READMEs out. */
  readmes?: boolean;
  /** A settings file, in place of the project's. */
  config?: string;
}

/** A report is passed around, so it names a file without its folder. */
function nameOfBase(base: Side | undefined): string | undefined {
  if (typeof base === 'object') return 'a saved model';
  return base !== undefined && existsSync(base) ? basename(resolve(base)) : base;
}

/** The explorer as one HTML page. `session` has the changes since `base` already. */
export async function reportPage(
  session: Session,
  options: ReportOptions & { cwd?: string },
  live = false,
): Promise<string> {
  const data = await explorerData(session, {
    cwd: options.cwd,
    config: options.config,
    readmes: options.readmes !== false,
    base: nameOfBase(options.base),
    live,
  });
  return explorerHtml(data);
}
