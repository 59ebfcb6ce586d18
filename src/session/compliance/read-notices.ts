// The notices of a session's install.

import { homedir } from 'node:os';
import { recordOf } from '../../../prepare/graph/internals.js';
import { usedPackages } from '../../../prepare/graph/walk.js';
import { DepqueryError } from '../../base/errors.js';
import { labelOf } from '../../base/format.js';
import { unique } from '../../base/util.js';
import { readLicenseTexts } from '../../collect/contents/license-texts.js';
import { causeOf } from '../../io/text.js';
import { createRedactor } from '../../model/redact/index.js';
import type { Session } from '../session.js';
import { coverageGaps } from './coverage.js';
import { gatherNotices, type Notices } from './notices.js';

export async function readNotices(session: Session): Promise<{ notices: Notices; gaps: string[] }> {
  const { project, install } = session.source;
  if (!project || !install) {
    throw new DepqueryError(
      `--notices needs the packages' files, which ${project ? 'a lockfile' : 'a saved model'} does not have. Use an installed project (without ${project ? '--lockfile' : '--model'}).`,
    );
  }
  const graph = await session.graph([]);
  const gaps = coverageGaps(graph);
  const redactor = createRedactor({ root: project.root, home: homedir() });
  const { folders, archives } = install.store.places;
  // A path in the graph may have been redacted.
  const realPaths = new Map([...folders.keys(), ...archives.keys()].map((path) => [redactor.text(path), path]));
  const notices = gatherNotices(usedPackages(graph).map(recordOf), (pkg) => {
    const path = realPaths.get(pkg.path);
    try {
      if (path === undefined || !install.store.list(path, '.'))
        throw new DepqueryError('its files are not in the project');
      return readLicenseTexts(install.store, path, pkg.license).map((found) => ({
        ...found,
        text: redactor.text(found.text),
      }));
    } catch (error) {
      gaps.push(`the license text of ${labelOf(pkg)} cannot be read: ${causeOf(error).replace(/\.$/, '')}`);
      return null;
    }
  });
  return { notices, gaps: unique(gaps) };
}
