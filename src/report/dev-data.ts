// The data behind `npm run dev`: see .discoveryrc.js.

import type { ExplorerData } from '../../prepare/explorer-data.js';
import { openProject } from '../session/open.js';
import { explorerData } from './data.js';

export async function devData(cwd: string): Promise<ExplorerData> {
  const session = await openProject({ cwd, imports: true });
  return explorerData(session, { cwd, readmes: true, live: false });
}
