import { DepqueryError } from '../../base/errors.js';
import { listSome, plural } from '../../base/format.js';
import { stringsOf } from '../../base/util.js';
import { readJsonSettings } from '../../io/settings-files.js';
import { findWorkspaces } from '../../managers/common/workspaces.js';
import type { Project } from '../../managers/types.js';

/** Lerna can list packages that the package manager does not know of. Nothing installs what those need. */
export async function lernaNotices({ files, workspaces }: Project): Promise<string[]> {
  try {
    const patterns = stringsOf(readJsonSettings(files, 'lerna.json')?.packages);
    const listed = await findWorkspaces(files, patterns, { negation: 'always' });
    const unknown = listed
      .map(({ path }) => path)
      .filter((path) => !workspaces.some((workspace) => workspace.path === path));
    if (unknown.length === 0) return [];
    return [
      `lerna.json lists ${plural(unknown.length, 'package')} that the package manager does not know (${listSome(unknown, 3)}). They were not read; make them workspaces.`,
    ];
  } catch (error) {
    if (!(error instanceof DepqueryError)) throw error;
    return [`The packages of lerna.json were not looked for. ${error.message}`];
  }
}
