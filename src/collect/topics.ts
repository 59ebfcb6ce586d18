// What collects each topic that comes from the files of an install or of the project.

import { hasLockfile } from '../managers/detect.js';
import { MANAGERS } from '../managers/index.js';
import type { Layer } from '../model/layers.js';
import type { Topic } from '../model/topics.js';
import { collectEntries, collectInstallScripts } from './contents/entries.js';
import { collectManifests } from './contents/manifests.js';
import { collectReadmes } from './contents/readmes.js';
import { collectDrift } from './lockfile/consult.js';
import type { Source } from './source.js';
import type { FileContext } from './types.js';

/** What there is to read when the model comes from a lockfile. */
export type OwnContext = Pick<FileContext, 'model' | 'project' | 'progress'> & Partial<Pick<FileContext, 'tree'>>;

/** These read only the project's own files and its lockfile, so they need no install. */
const OWN_COLLECTORS: Partial<Record<Topic, (context: OwnContext) => Promise<Layer>>> = {
  origins: async (context) => (await import('./origins/collect.js')).collectOrigins(context),
  scriptsAllowed: async (context) => (await import('./origins/scripts.js')).collectScriptsAllowed(context),
  ownImports: async (context) => (await import('./imports/own.js')).collectOwnImports(context),
  mentions: async (context) => (await import('./imports/mentions.js')).collectMentions(context),
};

const FILE_COLLECTORS: Partial<Record<Topic, (context: FileContext) => Layer | Promise<Layer>>> = {
  manifests: collectManifests,
  sizes: async (context) => (await import('./contents/sizes.js')).collectSizes(context),
  entries: collectEntries,
  installScripts: collectInstallScripts,
  drift: collectDrift,
  readmes: collectReadmes,
  imports: async (context) => (await import('./imports/installed.js')).collectInstalledImports(context),
  ...OWN_COLLECTORS,
};

export function collectorsFor({ model, project, install, hasOwnFiles }: Source): typeof FILE_COLLECTORS {
  // The lockfile knows nothing of what a plan adds.
  const { origins: _locked, ...forPlan } = OWN_COLLECTORS;
  if (model.meta.plan && hasOwnFiles) return forPlan;
  if (!project || !install) return hasOwnFiles ? OWN_COLLECTORS : {};
  // Only a lockfile says where a package came from.
  const { origins: _, ...withoutOrigins } = FILE_COLLECTORS;
  return MANAGERS.some((manager) => hasLockfile(manager, project.files)) ? FILE_COLLECTORS : withoutOrigins;
}
