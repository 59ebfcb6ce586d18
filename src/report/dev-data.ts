// The data behind `npm run dev`: see .discoveryrc.js.
import { openSession } from '../collect/session.js';
import { readProject } from '../collect/source.js';
import type { ExplorerData } from '../model/explorer-types.js';
import { readSettings } from '../settings/read.js';
import { explorerData } from './data.js';

export async function devData(cwd: string): Promise<ExplorerData> {
  const session = openSession(await readProject({ cwd }));
  await session.collect(['imports'], { imports: 'own' });
  return explorerData(session, { settings: await readSettings({ cwd }), readmes: true, live: false });
}
